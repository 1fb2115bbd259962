//! A scene: a place, the things in it, and a timed list of cues.

mod challenge;
mod check;
mod cue;
mod draft;
mod load;
mod prop;
mod shape;

use std::collections::BTreeMap;

use bevy::math::{DVec3, IVec3};
pub use challenge::{Challenge, Goal};
pub use cue::Cue;
pub use load::LoadedScene;
pub use prop::{Paint, Patrol, Pattern, PropEntry};
use serde::{Deserialize, Serialize};
pub use shape::{Shape, Solid};

use super::{Name, is_default, settings::SettingChanges};

pub const VERSION: u32 = 1;
pub const PLAYER_NAME: &str = "player";
pub const SLOTS: usize = 32;
pub const HOTBAR_SLOTS: usize = 8;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    pub version: u32,
    /// A file that holds a moment of a saved world. It takes the place of the terrain and all that is in it.
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<String>,
    pub terrain: Landscape,
    pub seconds: f64,
    /// The time of day at the start, from 0 to 24.
    pub hour: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub settings: SettingChanges,
    pub player: PlayerEntry,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fill: Vec<Fill>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub schematics: Vec<SchematicEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub protect: Vec<Area>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dummies: Vec<DummyEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub props: Vec<PropEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub signs: Vec<Sign>,
    #[serde(skip_serializing_if = "is_default")]
    pub challenge: Option<Challenge>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cues: Vec<(f64, Cue)>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            version: VERSION,
            terrain: Landscape::Flat,
            seconds: 5.0,
            hour: 10.0,
            settings: SettingChanges::default(),
            player: PlayerEntry::default(),
            fill: Vec::new(),
            schematics: Vec::new(),
            protect: Vec::new(),
            dummies: Vec::new(),
            props: Vec::new(),
            signs: Vec::new(),
            challenge: None,
            start: None,
            cues: Vec::new(),
        }
    }
}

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

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PlayerEntry {
    /// The feet.
    pub at: DVec3,
    pub look: DVec3,
    /// Item strings, from slot 1.
    pub inventory: Vec<String>,
    pub creative: bool,
}

impl Default for PlayerEntry {
    fn default() -> Self {
        Self { at: DVec3::new(0.0, 0.5, 0.0), look: DVec3::X, inventory: Vec::new(), creative: false }
    }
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

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DummyEntry {
    pub name: Name,
    /// The feet.
    pub at: DVec3,
    /// Degrees about +y. At 0 it faces +x.
    #[serde(default, skip_serializing_if = "is_default")]
    pub yaw: f64,
    /// The percentage of each group's damage that it takes. Left out, all of `fleshy`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub armour: Option<BTreeMap<String, f64>>,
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
