//! The timers that mods set on nodes.

use std::{collections::BTreeMap, sync::Arc};

use bevy::math::IVec3;
use serde::{Deserialize, Serialize};
use thiserror::Error;

const MOST_TIMERS: usize = 300_000;
/// In seconds. A sum of ticks may fall this far short of the time that it stands for.
const ROUNDING: f64 = 1e-9;

#[derive(Error, Debug, PartialEq)]
#[error("this timer would pass the limit of {most} node timers")]
pub struct TooManyTimers {
    most: usize,
}

/// Its times are finite, in seconds.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct NodeTimer {
    pub cell: IVec3,
    pub timeout: f64,
    pub elapsed: f64,
}

impl NodeTimer {
    pub fn is_due(self) -> bool {
        self.elapsed >= self.timeout - ROUNDING
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct NodeTimers(Arc<BTreeMap<i64, NodeTimer>>);

/// Orders the world's cells by z, then y, then x.
fn key(cell: IVec3) -> i64 {
    (i64::from(cell.z) << 32) + (i64::from(cell.y) << 16) + i64::from(cell.x)
}

impl NodeTimers {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, cell: IVec3) -> Option<NodeTimer> {
        self.0.get(&key(cell)).copied()
    }

    pub fn set(&mut self, timer: NodeTimer) -> Result<(), TooManyTimers> {
        if self.0.len() >= MOST_TIMERS && self.get(timer.cell).is_none() {
            return Err(TooManyTimers { most: MOST_TIMERS });
        }
        Arc::make_mut(&mut self.0).insert(key(timer.cell), timer);
        Ok(())
    }

    pub fn stop(&mut self, cell: IVec3) {
        Arc::make_mut(&mut self.0).remove(&key(cell));
    }

    /// Lets time pass for those that run, and returns the cells of those of them that are then due.
    pub fn advance(&mut self, seconds: f64, is_running: impl Fn(IVec3) -> bool) -> Vec<IVec3> {
        let mut due = Vec::new();
        for timer in Arc::make_mut(&mut self.0).values_mut().filter(|timer| is_running(timer.cell)) {
            timer.elapsed += seconds;
            if timer.is_due() {
                due.push(timer.cell);
            }
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_the_limit_a_timer_can_be_set_again_but_no_new_one() {
        let timer = |index: usize| {
            let cell = IVec3::new((index % 1000) as i32 - 500, -7, (index / 1000) as i32 - 100);
            NodeTimer { cell, timeout: 1.0, elapsed: 0.0 }
        };
        let mut timers = NodeTimers::default();
        for index in 0..MOST_TIMERS {
            timers.set(timer(index)).unwrap();
        }
        assert_eq!(timers.set(timer(MOST_TIMERS)), Err(TooManyTimers { most: MOST_TIMERS }));
        assert_eq!(timers.set(timer(0)), Ok(()));
    }
}
