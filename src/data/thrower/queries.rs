//! What a thrower's fields mean together.

use super::{Throw, Thrower};

impl Thrower {
    /// Throw `number`, from 1. If any throw sets a spin they all do, as on a card.
    pub fn throw(&self, number: u8) -> Throw {
        let throw = self.throws.get(usize::from(number) - 1).copied().unwrap_or_default();
        let spins = self.throws.iter().any(|throw| throw.spin.is_some());
        Throw { spin: spins.then(|| throw.spin.unwrap_or_default()), ..throw }
    }

    /// Whether a hit during this throw opens the gate of the collision actions.
    pub fn acts_during(&self, number: u8) -> bool {
        let is_listed = self.during_throws.as_ref().map_or(!self.on_collision.is_empty(), |it| it.contains(&number));
        is_listed && self.flight.second_target().is_none()
    }
}
