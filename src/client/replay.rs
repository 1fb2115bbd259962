//! The slow-motion replay, as the camera and the panels know it.

use bevy::prelude::*;

use crate::data::Name;

/// It is there while the view shows a replay, and not the game.
#[derive(Resource, Debug)]
pub struct Replaying {
    pub follows: Missile,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Missile {
    Projectile(u64),
    Prop(Name),
}

/// Asks to replay the last shot or throw, or to end the replay that is running.
#[derive(Message)]
pub struct ToggleReplay;
