//! A prop as a scene lists it.

use std::sync::Arc;

use bevy::math::{EulerRot, Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::shape::Shape;
use crate::data::{
    Name, is_default, limits,
    palette::PaletteCard,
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
    /// Links 2, 3 and so on.
    #[serde(default, skip_serializing_if = "is_default")]
    pub parts: Vec<Part>,
    /// It is not in the world, only a pattern for a Rezzer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stored: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub worn: Option<u8>,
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
        let reach =
            self.links().map(|(offset, shape, _)| (offset.abs() + shape.half_size()).max_element()).fold(0.0, f32::max);
        match reach * 2.0 <= limits::MOVING_SIZE {
            true => Ok(()),
            false => Err(TooLargeToMove),
        }
    }

    pub(super) fn needs_files(&self) -> bool {
        (self.thrower.is_some() && self.throwing.is_none()) || (self.palette.is_some() && self.fading.is_none())
    }

    pub fn rotation(&self) -> Quat {
        Quat::from_euler(EulerRot::YZX, self.yaw.to_radians(), self.pitch.to_radians(), self.roll.to_radians())
    }

    /// The offset, shape and paint of each link, from link 1.
    pub fn links(&self) -> impl Iterator<Item = (Vec3, Shape, Paint<'_>)> {
        let root = (Vec3::ZERO, self.shape, Paint { color: self.color, texture: self.texture.as_deref() });
        let parts = self.parts.iter();
        let parts = parts.map(|it| (it.offset, it.shape, Paint { color: it.color, texture: it.texture.as_deref() }));
        [root].into_iter().chain(parts)
    }

    pub(super) fn check(&self, place: Place, problems: &mut Problems) {
        let check_link = |place: Place, problems: &mut Problems, shape: Shape, color: Option<Vec3>| {
            place.field("shape").limit(problems, shape.measures(), limits::SIZE);
            place.field("color").limit(problems, color.iter().flat_map(Vec3::to_array), limits::FRACTION);
        };
        check_link(place, problems, self.shape, self.color);
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        for (field, angle) in [("yaw", self.yaw), ("pitch", self.pitch), ("roll", self.roll)] {
            place.field(field).limit(problems, [angle], limits::DEGREES);
        }
        place.field("mass").limit(problems, [self.mass], limits::MASS);
        place.field("gravity").limit(problems, [self.gravity], limits::GRAVITY);
        place.field("bounce").limit(problems, [self.bounce], limits::FRACTION);
        place.field("friction").limit(problems, [self.friction], limits::FRICTION);
        place.field("worn").limit(problems, self.worn, limits::BODY_POINT);
        place.field("breaks_at").limit(problems, self.breaks_at, 0.0..=*limits::ARROW_SPEED.end());
        place.field("physical").require(problems, if self.physical { self.may_move() } else { Ok(()) });
        place.field("rings").limit(problems, self.rings, 1.0..=100.0);
        if let Some(Patrol { by, seconds }) = self.patrol {
            place.field("patrol").field("by").limit(problems, by.to_array(), -1000.0..=1000.0);
            place.field("patrol").field("seconds").limit(problems, [seconds], 0.1..=*limits::SECONDS.end());
        }
        if let Some(thrower) = &self.throwing {
            thrower.check(place.field("throwing"), problems);
        }
        if let Some(card) = self.fading {
            place.field("fading").limit(problems, [card.hide_seconds, card.show_seconds], limits::SECONDS);
            place.field("fading").limit(problems, [card.hidden_alpha, card.shown_alpha], limits::FRACTION);
        }
        let parts = place.field("parts");
        parts.limit_count(problems, self.parts.len(), limits::PARTS);
        for (index, part) in self.parts.iter().enumerate() {
            check_link(parts.index(index), problems, part.shape, part.color);
            let reach = *limits::SIZE.end();
            parts.index(index).field("offset").limit(problems, part.offset.to_array(), -reach..=reach);
        }
    }
}

/// A prop's entry together with what its files say: all that it takes to make one.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Pattern {
    pub entry: PropEntry,
    pub thrower: Arc<Thrower>,
    pub palette: PaletteCard,
}

impl Pattern {
    /// What the entry spells out wins over what its files say.
    pub fn new(mut entry: PropEntry, thrower: Arc<Thrower>, palette: PaletteCard) -> Self {
        Self {
            thrower: entry.throwing.take().unwrap_or(thrower),
            palette: entry.fading.take().unwrap_or(palette),
            entry,
        }
    }

    /// An entry that needs no files, and still names those that it came from.
    pub fn spelt_out(&self) -> PropEntry {
        PropEntry { throwing: Some(self.thrower.clone()), fading: Some(self.palette), ..self.entry.clone() }
    }

    /// An entry that names no files.
    pub fn whole_entry(&self) -> PropEntry {
        PropEntry {
            thrower: None,
            palette: None,
            throwing: Some(self.thrower.clone()).filter(|thrower| !is_default(&**thrower)),
            fading: Some(self.palette).filter(|card| !is_default(card)),
            ..self.entry.clone()
        }
    }
}

impl From<PropEntry> for Pattern {
    fn from(entry: PropEntry) -> Self {
        Self::new(entry, Arc::default(), PaletteCard::default())
    }
}
