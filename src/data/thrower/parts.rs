//! The parts of a thrower that are more than a list of fields with defaults.

use bevy::math::Vec3;
use serde::{Deserialize, Serialize};

use crate::data::{Name, is_default};

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Throw {
    /// Added to the velocity, whatever the mass.
    #[serde(skip_serializing_if = "is_default")]
    pub impulse: Vec3,
    #[serde(skip_serializing_if = "is_default")]
    pub spin: Option<Vec3>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Flight {
    /// Under gravity.
    #[default]
    Free,
    /// Straight at the target, without gravity.
    Straight,
    Boomerang {
        hover: f32,
        then: Target,
    },
    Ricochet {
        then: Target,
    },
}

impl Flight {
    pub fn second_target(&self) -> Option<&Target> {
        match self {
            Self::Boomerang { then, .. } | Self::Ricochet { then } => Some(then),
            Self::Free | Self::Straight => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Target {
    Prop(Name),
    Dummy(Name),
    Player,
    NearestDummy,
}

/// Who makes the catch in the player's place.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Receiver {
    pub who: Target,
    pub point: u8,
}
