//! Keeps ticks to real time.

use std::{
    thread::sleep,
    time::{Duration, Instant},
};

use crate::view::DT;

/// After a longer stall, the lost time is not made up.
const LONGEST_STALL: Duration = Duration::from_millis(500);

pub(super) struct Metronome {
    next: Instant,
}

impl Metronome {
    pub fn start() -> Self {
        Self { next: Instant::now() }
    }

    /// Returns when the next tick is due.
    pub fn wait(&mut self) {
        let now = Instant::now();
        sleep(self.next.saturating_duration_since(now));
        if now.saturating_duration_since(self.next) > LONGEST_STALL {
            self.next = now;
        }
        self.next += Duration::from_secs_f64(DT);
    }
}
