//! The server's tick at which a client shows all but its own player.

use crate::view::Tick;

/// Ticks behind the newest snapshot, so that there is one to move towards even if the next is lost.
pub(super) const DELAY: u64 = 7;
/// It jumps if it is further out than this many ticks, and otherwise gains or loses one in every few.
const FAR_OUT: f64 = 45.0;
const EASING_TICKS: u32 = 8;

pub(super) struct Clock {
    now: Tick,
    /// How many ticks it is behind where it should be, on average.
    error: f64,
    ticks: u32,
}

impl Clock {
    pub fn new(server: Tick) -> Self {
        Self { now: Tick(server.0.saturating_sub(DELAY)), error: 0.0, ticks: 0 }
    }

    pub fn now(&self) -> Tick {
        self.now
    }

    /// When it will show what the server is saying now.
    pub fn soon(&self) -> Tick {
        Tick(self.now.0 + DELAY - 1)
    }

    /// `server` is the tick of a state that has just come. Returns how many ticks it has jumped.
    pub fn hear(&mut self, server: Tick) -> i64 {
        let error = server.0.saturating_sub(DELAY) as i64 - self.now.0 as i64;
        if error.abs() as f64 > FAR_OUT {
            *self = Self::new(server);
            return error;
        }
        self.error += (error as f64 - self.error) * 0.15;
        0
    }

    pub fn advance(&mut self) {
        self.ticks += 1;
        let is_easing = self.ticks.is_multiple_of(EASING_TICKS) && self.error.abs() > 1.5;
        let nudge = if is_easing { self.error.signum() } else { 0.0 };
        self.error -= nudge;
        self.now.0 += (1.0 + nudge) as u64;
    }
}
