//! What hooks ask to have shown and heard. No rule reads any of it.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};

use crate::data::Name;

/// With no one to take them, no more sounds or sparks than this pile up.
pub const MOST_WAITING: usize = 1000;

#[derive(Resource, Debug, Default)]
pub struct Spectacle {
    /// Each with its place and its loudness.
    pub sounds: Vec<(String, Option<DVec3>, f64)>,
    pub sparks: Vec<Spark>,
    pub captions: BTreeMap<u64, Caption>,
    /// Multiplies the field of view.
    pub zoom: Option<f64>,
}

#[derive(Debug, Clone)]
pub struct Spark {
    pub born: f64,
    pub seconds: f64,
    pub from: DVec3,
    pub velocity: DVec3,
    pub acceleration: DVec3,
    pub size: f32,
    pub texture: String,
}

/// Text or a picture on the screen.
#[derive(Debug, Clone)]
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

/// The body of an object that hooks move.
#[derive(Component, Debug, Clone, PartialEq)]
pub struct Puppet {
    pub pos: DVec3,
    pub velocity: DVec3,
    pub rotation: Quat,
    pub size: Vec3,
    pub costume: Costume,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Costume {
    Item(Name),
    /// A picture that faces the eye.
    Sprite(String),
    Cube(String),
    /// Stands in for a model.
    Dart,
    Hidden,
}
