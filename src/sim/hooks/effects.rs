//! What mods ask to have shown and heard.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use crate::{data::Name, sim::actor::Player};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ModEffects>().register_required_components::<Player, ModHud>();
}

/// With no one to take them, no more sounds or sparks than this pile up.
pub const MOST_WAITING: usize = 1000;

#[derive(Resource, Debug, Default)]
pub struct ModEffects {
    pub sounds: Vec<Sound>,
    pub sparks: Vec<Spark>,
}

#[derive(Message, Debug, Clone, Serialize, Deserialize)]
pub struct Sound {
    pub name: String,
    /// With no place, it is at the ears.
    pub at: Option<DVec3>,
    pub gain: f64,
    /// The one player who hears it, and the one who does not.
    pub to: Option<Name>,
    pub except: Option<Name>,
}

#[derive(Message, Debug, Clone, Serialize, Deserialize)]
pub struct Spark {
    pub born: f64,
    pub seconds: f64,
    pub from: DVec3,
    pub velocity: DVec3,
    pub acceleration: DVec3,
    pub size: f32,
    pub texture: String,
    /// The one player who sees it.
    pub to: Option<Name>,
}

/// What mods have put on one player's screen.
#[derive(Component, Debug, Clone, Default, Serialize, Deserialize)]
pub struct ModHud {
    pub captions: BTreeMap<u64, Caption>,
    /// Multiplies the field of view.
    pub zoom: Option<f64>,
}

/// Text or a picture on the screen.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Caption {
    pub text: String,
    pub is_picture: bool,
    /// A share of the screen, and then pixels.
    pub place: Vec2,
    pub offset: Vec2,
    /// From -1 to 1: the side of its place on which it lies.
    pub alignment: Vec2,
    /// A negative one is a percentage of the screen.
    pub scale: Vec2,
    pub color: u32,
}

/// The body of an object that a mod moves.
#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ModObject {
    pub pos: DVec3,
    pub velocity: DVec3,
    pub rotation: Quat,
    pub size: Vec3,
    pub visual: Visual,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Visual {
    Item(Name),
    /// A picture that faces the eye.
    Sprite(String),
    Cube(String),
    /// Stands in for a model.
    Dart,
    Hidden,
}
