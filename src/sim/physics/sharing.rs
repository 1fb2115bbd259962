//! Shares Rapier's step among threads when enough is moving to repay that.

use bevy::prelude::*;
use bevy_rapier3d::prelude::RapierContextSimulation;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::sim::threads::Threads;

/// With fewer bodies awake, waking other threads costs more than they save.
const CROWD: usize = 400;

thread_local! {
    /// Without a pool of its own, Rapier uses the one that its thread is in. This one is that thread alone.
    static ALONE: Option<ThreadPool> = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
}

pub(super) fn choose_threads(mut simulation: Single<&mut RapierContextSimulation>, threads: Res<Threads>) {
    ALONE.with(|_| ());
    let is_crowded = simulation.islands.num_active_bodies() > CROWD;
    simulation.pipeline.set_thread_pool(is_crowded.then(|| threads.pool().cloned()).flatten());
}
