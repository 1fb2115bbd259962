//! A rate limit, on the game's clock.

use crate::view::Tick;

/// So much a second, of which a stated amount can be saved up.
#[derive(Debug, Clone)]
pub(super) struct Allowance {
    per_second: f64,
    most: f64,
    left: f64,
    as_of: Tick,
}

impl Allowance {
    pub fn new(per_second: f64, most: f64) -> Self {
        Self { per_second, most, left: most, as_of: Tick(0) }
    }

    pub fn left(&mut self, now: Tick) -> f64 {
        self.left = (self.left + now.since(self.as_of) * self.per_second).min(self.most);
        self.as_of = now;
        self.left
    }

    /// False, and nothing is spent, if there is too little.
    pub fn spend(&mut self, amount: f64, now: Tick) -> bool {
        let is_enough = self.left(now) >= amount;
        self.left -= if is_enough { amount } else { 0.0 };
        is_enough
    }

    pub fn is_full(&mut self, now: Tick) -> bool {
        self.left(now) >= self.most
    }
}
