//! Survival and creative mode, and flying.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    data::scene::action::Fly,
    sim::{
        actor::Player,
        intent::{AddRule, Intent},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Mode>().add_rule(fly);
}

#[derive(Component, Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum Mode {
    #[default]
    Survival,
    Creative {
        is_flying: bool,
    },
}

impl Mode {
    pub fn on_foot(is_creative: bool) -> Self {
        if is_creative { Self::Creative { is_flying: false } } else { Self::Survival }
    }

    pub fn is_creative(self) -> bool {
        self != Self::Survival
    }

    pub fn is_flying(self) -> bool {
        self == Self::Creative { is_flying: true }
    }

    pub fn require_creative(self) -> Result<(), Refusal> {
        if self.is_creative() { Ok(()) } else { Err(Refusal::NeedsCreativeMode) }
    }
}

fn fly(intent: On<Intent<Fly>>, mut players: Query<&mut Mode>) -> Result<(), Refusal> {
    let mut mode = players.get_mut(intent.actor)?;
    match &mut *mode {
        Mode::Creative { is_flying } => *is_flying = intent.is_on,
        Mode::Survival if intent.is_on => return Err(Refusal::NeedsCreativeMode),
        Mode::Survival => {}
    }
    Ok(())
}
