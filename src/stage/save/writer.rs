//! The thread that writes saves.

use std::{
    sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError},
    thread::{self, JoinHandle},
    time::Duration,
};

use bevy::prelude::*;

use super::{error::SaveError, snapshot::Snapshot, store::Store};
use crate::sim::clock::Tick;

#[derive(Resource)]
pub(in crate::stage) struct Writer {
    /// When the next save is taken.
    pub(super) due: Tick,
    /// The real time for which a tick has gone unsaved, if one has.
    pub(super) unsaved_for: Option<Duration>,
    post: Arc<Post>,
    thread: JoinHandle<()>,
}

#[derive(Default)]
struct Post {
    tray: Mutex<Tray>,
    bell: Condvar,
}

#[derive(Default)]
struct Tray {
    /// If the disk falls behind, a newer save replaces the one that is waiting.
    waiting: Option<Snapshot>,
    is_last: bool,
    /// Why the last save failed, if it did.
    trouble: Option<SaveError>,
}

impl Post {
    fn tray(&self) -> MutexGuard<'_, Tray> {
        self.tray.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self, mut store: Store) {
        loop {
            let tray = self.bell.wait_while(self.tray(), |tray| tray.waiting.is_none());
            let mut tray = tray.unwrap_or_else(PoisonError::into_inner);
            let (snapshot, is_last) = (tray.waiting.take(), tray.is_last);
            drop(tray);
            let trouble = snapshot.and_then(|snapshot| store.save(snapshot).err());
            self.tray().trouble = trouble;
            if is_last {
                return;
            }
        }
    }
}

impl Writer {
    pub(super) fn start(store: Store, due: Tick) -> Self {
        let post = Arc::<Post>::default();
        let served = post.clone();
        Self { due, unsaved_for: None, post, thread: thread::spawn(move || served.serve(store)) }
    }

    pub(super) fn send(&mut self, snapshot: Snapshot, next_due: Tick) {
        self.due = next_due;
        self.unsaved_for = None;
        self.post.tray().waiting = Some(snapshot);
        self.post.bell.notify_one();
    }

    /// Why the last save failed, if it did. The one before it is still on the disk.
    pub fn trouble(&self) -> Option<SaveError> {
        self.post.tray().trouble.clone()
    }

    pub(super) fn finish(self, snapshot: Snapshot) -> Result<(), SaveError> {
        *self.post.tray() = Tray { waiting: Some(snapshot), is_last: true, trouble: None };
        self.post.bell.notify_one();
        self.thread.join().map_err(|_| SaveError::WriterFailed)?;
        self.post.tray().trouble.take().map_or(Ok(()), Err)
    }
}
