//! The trace's `report`: the state of everything at one moment.

use std::collections::BTreeMap;

use bevy::math::{DVec3, Quat, Vec3};
use serde::Serialize;

use crate::data::Name;

#[derive(Debug, Clone, Serialize)]
pub struct Report {
    /// The one who is called `player`.
    pub player: Option<PlayerState>,
    pub players: BTreeMap<Name, PlayerState>,
    pub projectiles: Vec<ProjectileState>,
    pub drops: Vec<DropState>,
    pub dummies: BTreeMap<Name, DummyState>,
    pub props: BTreeMap<Name, PropState>,
    pub loose: Vec<LooseState>,
}

/// A body of falling blocks.
#[derive(Debug, Clone, Serialize)]
pub struct LooseState {
    pub pos: Vec3,
    pub blocks: BTreeMap<Name, u64>,
}

#[derive(Debug, Clone, Serialize)]
pub struct PlayerState {
    pub pos: DVec3,
    pub hp: i32,
    pub inventory: Vec<String>,
}

#[derive(Debug, Clone, Serialize)]
pub struct ProjectileState {
    pub id: u64,
    pub item: Name,
    pub pos: DVec3,
    pub vel: DVec3,
}

#[derive(Debug, Clone, Serialize)]
pub struct DropState {
    pub item: String,
    pub pos: DVec3,
}

#[derive(Debug, Clone, Serialize)]
pub struct DummyState {
    pub pos: DVec3,
    pub hp: i32,
}

#[derive(Debug, Clone, Serialize)]
pub struct PropState {
    pub pos: Vec3,
    pub rot: Quat,
    pub vel: Vec3,
    pub spin: Vec3,
    pub physical: bool,
    pub attached: Option<Attachment>,
    pub alpha: Vec<f32>,
    pub glow: f32,
    /// Once `color` has given it one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<Vec3>,
    /// Unless it is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<f32>,
}

#[derive(Debug, Clone, Serialize)]
pub struct Attachment {
    pub to: Name,
    pub point: u8,
}
