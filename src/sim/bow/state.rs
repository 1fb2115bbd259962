//! The states that a bow can be in.

use std::{collections::BTreeMap, num::NonZeroU32};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{data::content::Bow, sim::clock::Tick};

/// The share of its strength that a bow has when it is let go at once.
const WEAKEST_DRAW: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum BowState {
    #[default]
    Ready,
    Drawing {
        since: Tick,
        slot: usize,
    },
    WindingUp {
        since: Tick,
        until: Tick,
        slot: usize,
        power: f64,
    },
    Cooling {
        since: Tick,
        until: Tick,
    },
}

impl BowState {
    /// The share of its full speed that a bow would give if it were let go now.
    pub(super) fn power(self, bow: &Bow, now: Tick) -> f64 {
        let Self::Drawing { since, .. } = self else { return 1.0 };
        WEAKEST_DRAW.lerp(1.0, bow.draw.map_or(1.0, |full| (now.since(since) / full).min(1.0)))
    }
}

/// The state of each of a player's bows that is not ready, by its serial, so that it follows the bow between slots.
#[derive(Component, Debug, Default)]
pub struct BowStates(pub(super) BTreeMap<NonZeroU32, BowState>);

impl BowStates {
    pub fn of(&self, serial: Option<NonZeroU32>) -> BowState {
        serial.and_then(|serial| self.0.get(&serial)).copied().unwrap_or_default()
    }
}
