//! A prop as a scene lists it.

use std::sync::Arc;

use bevy::math::{EulerRot, Isometry3d, Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::shape::Shape;
use crate::data::{
    Name,
    content::Content,
    is_default,
    library::Library,
    limits,
    palette::PaletteCard,
    show::{Moves, ShowCard},
    text::{Place, Problems},
    thrower::Thrower,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PropEntry {
    pub name: Name,
    pub shape: Shape,
    /// The centre.
    pub at: Vec3,
    /// Degrees about +y. At 0 its forward is +x, and at 90 it is -z.
    #[serde(default, skip_serializing_if = "is_default")]
    pub yaw: f32,
    /// Degrees that its forward is raised.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pitch: f32,
    /// Degrees about its forward.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roll: f32,
    #[serde(default = "one")]
    pub mass: f32,
    #[serde(default = "one")]
    pub gravity: f32,
    #[serde(default = "usual_bounce")]
    pub bounce: f32,
    #[serde(default = "usual_friction")]
    pub friction: f32,
    /// The share of its speed and spin that it loses each second, so that what hangs comes to rest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub damping: f32,
    /// The name of its aerodynamic profile.
    #[serde(default, skip_serializing_if = "is_default")]
    pub aero: Option<Name>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub physical: bool,
    #[serde(default = "yes")]
    pub visible: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub color: Option<Vec3>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub texture: Option<Name>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub thrower: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub palette: Option<String>,
    /// A thrower spelt out in place of a file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub throwing: Option<Arc<Thrower>>,
    /// A palette card spelt out in place of a file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fading: Option<PaletteCard>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub moves: Option<String>,
    /// Its moves spelt out. Reading a scene fills this in from the file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub moving: Option<Arc<Moves>>,
    /// Links 2, 3 and so on.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parts: Vec<Part>,
    /// It is not in the world, only a pattern for a Rezzer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stored: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub worn: Option<u8>,
    /// The dummy or player that it starts on, if it is worn. Left out, its owner, or else `player`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub wearer: Option<Name>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub folder: Option<Name>,
    /// The only player who may command it, pick it up or edit it. Left out, anyone may.
    #[serde(default, skip_serializing_if = "is_default")]
    pub owner: Option<Name>,
    /// It shatters when struck at this many m/s.
    #[serde(default, skip_serializing_if = "is_default")]
    pub breaks_at: Option<f32>,
    /// It is a target. Its outermost ring scores 1, and each further in one more.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rings: Option<u8>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub patrol: Option<Patrol>,
    /// The colour of a flag at its top, which shows the wind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub flag: Option<Vec3>,
}

/// While it is not physical, a prop glides this far from its place and back, once in so many seconds.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Patrol {
    pub by: Vec3,
    pub seconds: f32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    pub name: Name,
    pub shape: Shape,
    #[serde(default)]
    pub offset: Vec3,
    #[serde(default, skip_serializing_if = "is_default")]
    pub color: Option<Vec3>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub texture: Option<Name>,
}

/// How one link is coloured: red, green and blue from 0 to 1, which tint the texture.
#[derive(Debug, Clone, Copy)]
pub struct Paint<'a> {
    pub color: Option<Vec3>,
    pub texture: Option<&'a str>,
}

fn one() -> f32 {
    1.0
}

fn usual_bounce() -> f32 {
    0.3
}

fn usual_friction() -> f32 {
    0.5
}

fn yes() -> bool {
    true
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("a prop that moves must be within the limit of {} m across", limits::MOVING_SIZE)]
pub struct TooLargeToMove;

impl PropEntry {
    /// Refuses a prop that is too large to move.
    pub fn may_move(&self) -> Result<(), TooLargeToMove> {
        if self.longest_side() <= limits::MOVING_SIZE { Ok(()) } else { Err(TooLargeToMove) }
    }

    /// Of the box around it that is centred on its origin.
    pub fn longest_side(&self) -> f32 {
        let reaches = self.links().map(|(offset, shape, _)| (offset.abs() + shape.half_size()).max_element());
        reaches.fold(0.0, f32::max) * 2.0
    }

    pub(super) fn needs_files(&self) -> bool {
        (self.thrower.is_some() && self.throwing.is_none())
            || (self.palette.is_some() && self.fading.is_none())
            || (self.moves.is_some() && self.moving.is_none())
    }

    /// The files of its links that are models.
    pub fn model_files(&self) -> impl Iterator<Item = &Name> {
        self.links().filter_map(|(_, shape, _)| if let Shape::Model { file, .. } = shape { Some(file) } else { None })
    }

    pub fn has_a_model(&self) -> bool {
        self.model_files().next().is_some()
    }

    pub fn lacks_a_model(&self) -> bool {
        self.links().any(|(_, shape, _)| matches!(shape, Shape::Model { model: None, .. }))
    }

    /// Gives its links the models that they name, as far as the library has them.
    pub fn take_models(&mut self, library: &Library) {
        for shape in self.shapes_mut() {
            if let Shape::Model { file, model, .. } = shape {
                *model = library.model(file).ok().cloned();
            }
        }
    }

    pub(super) fn shapes_mut(&mut self) -> impl Iterator<Item = &mut Shape> {
        [&mut self.shape].into_iter().chain(self.parts.iter_mut().map(|part| &mut part.shape))
    }

    /// A physical prop of this shape, with all else as a scene would leave it.
    pub fn new(name: Name, shape: Shape, at: Vec3) -> Self {
        Self {
            name,
            shape,
            at,
            yaw: 0.0,
            pitch: 0.0,
            roll: 0.0,
            mass: one(),
            gravity: one(),
            bounce: usual_bounce(),
            friction: usual_friction(),
            damping: 0.0,
            aero: None,
            physical: true,
            visible: true,
            color: None,
            texture: None,
            thrower: None,
            palette: None,
            throwing: None,
            fading: None,
            moves: None,
            moving: None,
            parts: Vec::new(),
            stored: false,
            worn: None,
            wearer: None,
            folder: None,
            owner: None,
            breaks_at: None,
            rings: None,
            patrol: None,
            flag: None,
        }
    }

    pub fn rotation(&self) -> Quat {
        Quat::from_euler(EulerRot::YZX, self.yaw.to_radians(), self.pitch.to_radians(), self.roll.to_radians())
    }

    /// Where it is placed.
    pub fn pose(&self) -> Isometry3d {
        Isometry3d::new(self.at, self.rotation())
    }

    /// The offset, shape and paint of each link, from link 1.
    pub fn links(&self) -> impl Iterator<Item = (Vec3, &Shape, Paint<'_>)> {
        let root = (Vec3::ZERO, &self.shape, Paint { color: self.color, texture: self.texture.as_deref() });
        let parts = self.parts.iter();
        let parts = parts.map(|it| (it.offset, &it.shape, Paint { color: it.color, texture: it.texture.as_deref() }));
        [root].into_iter().chain(parts)
    }

    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        let check_link = |place: Place, problems: &mut Problems, shape: &Shape, color: Option<Vec3>| {
            place.field("shape").limit(problems, shape.measures(), limits::SIZE);
            if let Shape::Shard(corners) = shape {
                let reach = limits::SIZE.end() / 2.0;
                place.field("shape").limit_count(problems, corners.len(), limits::SHARD_CORNERS);
                place.field("shape").limit(problems, corners.iter().flat_map(Vec3::to_array), -reach..=reach);
            }
            if let Shape::Model { turn, .. } = shape {
                place.field("shape").field("turn").limit(problems, turn.to_array(), limits::DEGREES);
            }
            place.field("color").limit(problems, color.iter().flat_map(Vec3::to_array), limits::FRACTION);
        };
        check_link(place, problems, &self.shape, self.color);
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        for (field, angle) in [("yaw", self.yaw), ("pitch", self.pitch), ("roll", self.roll)] {
            place.field(field).limit(problems, [angle], limits::DEGREES);
        }
        place.field("mass").limit(problems, [self.mass], limits::MASS);
        place.field("gravity").limit(problems, [self.gravity], limits::GRAVITY);
        place.field("bounce").limit(problems, [self.bounce], limits::FRACTION);
        place.field("friction").limit(problems, [self.friction], limits::FRICTION);
        place.field("damping").limit(problems, [self.damping], limits::DAMPING);
        place.field("aero").require(problems, self.aero.as_deref().map(|name| content.aero(name)).transpose());
        place.field("worn").limit(problems, self.worn, limits::BODY_POINT);
        place.field("breaks_at").limit(problems, self.breaks_at, 0.0..=*limits::ARROW_SPEED.end());
        place.field("physical").require(problems, if self.physical { self.may_move() } else { Ok(()) });
        place.field("flag").limit(problems, self.flag.iter().flat_map(Vec3::to_array), limits::FRACTION);
        place.field("rings").limit(problems, self.rings, 1.0..=100.0);
        if let Some(Patrol { by, seconds }) = self.patrol {
            place.field("patrol").field("by").limit(problems, by.to_array(), -1000.0..=1000.0);
            place.field("patrol").field("seconds").limit(problems, [seconds], 0.1..=*limits::SECONDS.end());
        }
        if let Some(thrower) = &self.throwing {
            thrower.check(place.field("throwing"), problems);
        }
        if let Some(moves) = &self.moving {
            moves.check(place.field("moving"), problems);
        }
        if self.patrol.is_some() && (self.moves.is_some() || self.moving.is_some()) {
            place.field("patrol").error(problems, "a prop has a patrol or moves, and not both");
        }
        if let Some(card) = self.fading {
            place.field("fading").limit(problems, [card.hide_seconds, card.show_seconds], limits::SECONDS);
            place.field("fading").limit(problems, [card.hidden_alpha, card.shown_alpha], limits::FRACTION);
        }
        let parts = place.field("parts");
        parts.limit_count(problems, self.parts.len(), limits::PARTS);
        for (index, part) in self.parts.iter().enumerate() {
            check_link(parts.index(index), problems, &part.shape, part.color);
            let reach = *limits::SIZE.end();
            parts.index(index).field("offset").limit(problems, part.offset.to_array(), -reach..=reach);
        }
    }
}
