//! The threads that share a busy tick. What they find is put in a fixed order, so no result depends on how many there are.

use std::{
    num::NonZero,
    sync::{Arc, OnceLock},
    thread::available_parallelism,
};

use bevy::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

const MOST_THREADS: usize = 8;

/// Each game has its own, since Rapier's workers wait for each other, and two steps in one pool could wait for ever.
#[derive(Resource)]
pub struct Threads {
    count: usize,
    /// They start when they are first needed.
    pool: OnceLock<Option<Arc<ThreadPool>>>,
}

impl Default for Threads {
    fn default() -> Self {
        Self::new(available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS))
    }
}

impl Threads {
    pub fn new(count: usize) -> Self {
        Self { count, pool: OnceLock::new() }
    }

    /// None where there is only the game's own thread.
    pub(in crate::sim) fn pool(&self) -> Option<&Arc<ThreadPool>> {
        let start = || ThreadPoolBuilder::new().num_threads(self.count).build().ok().map(Arc::new);
        self.pool.get_or_init(|| (self.count > 1).then(start).flatten()).as_ref()
    }

    /// Does each job, and returns their results in order. A single one wakes no thread.
    pub(in crate::sim) fn share<Job: Send, Done: Send>(
        &self,
        jobs: impl Iterator<Item = Job>,
        work: impl Fn(Job) -> Done + Sync,
    ) -> Vec<Done> {
        let jobs: Vec<_> = jobs.collect();
        match (jobs.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| jobs.into_par_iter().map(&work).collect()),
            None => jobs.into_iter().map(work).collect(),
        }
    }
}
