//! What mods keep in a saved world. A copy shares all of it. The names in [`ModData`] are part of the save's format.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::Resource};
use serde::{Deserialize, Serialize};

use super::{bytes::Bytes, shelves::Shelves, timers::NodeTimers};

/// It stays as it is while no mod is loaded.
#[derive(Resource, Debug, Clone, Default)]
pub struct ModStorage {
    /// An older world has everything here, as Lua source, until mods next run in it.
    pub source: Arc<str>,
    pub data: ModData,
}

impl ModStorage {
    pub fn is_empty(&self) -> bool {
        let ModData { shelves, timers, entities } = &self.data;
        self.source.is_empty() && shelves.is_empty() && timers.is_empty() && entities.is_empty()
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct ModData {
    pub shelves: Shelves,
    pub timers: NodeTimers,
    pub entities: Arc<Vec<SavedEntity>>,
}

/// An object of a mod's. Its numbers are finite.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SavedEntity {
    /// The name that it is registered by.
    pub kind: Bytes,
    pub pos: DVec3,
    pub velocity: DVec3,
    pub acceleration: DVec3,
    pub rotation: DVec3,
    pub hp: f64,
    pub staticdata: Option<Bytes>,
    /// If a bow has shot it: the id of its projectile, and its own fields as Lua source.
    pub flight: Option<u64>,
    pub fields: Option<Bytes>,
}
