//! The parts of a scene that make its place: the landscape, blocks, protected areas and signs.

use bevy::math::{DVec3, IVec3};
use serde::{Deserialize, Serialize};

use crate::data::Name;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Landscape {
    Flat,
    Hills {
        seed: i64,
    },
    /// Only air.
    Empty,
}

/// Both ends are included, and either may be the lower.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fill {
    pub from: IVec3,
    pub to: IVec3,
    pub block: Name,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SchematicEntry {
    pub file: String,
    /// Its lowest corner.
    pub at: IVec3,
}

/// Cells that only their owner may change.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Area {
    pub from: IVec3,
    pub to: IVec3,
    pub owner: Name,
}

/// Words that float in the world. One that `says` something is a station, which the player starts with a key.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sign {
    pub at: DVec3,
    pub text: String,
    /// Lines of chat, said in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub says: Vec<String>,
}
