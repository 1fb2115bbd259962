//! What each part of the land needs, from where the eye is.

use bevy::{math::DVec3, prelude::*};

use super::grain::Grain;
use crate::view::CHUNK;

/// Chunks within this many metres are meshed in full, and are the only ones under the ground that are meshed at all.
pub const NEAR: f64 = 28.0;
/// A mesh is kept until it is this many metres further away than where it would be made.
pub const SLACK: f64 = 12.0;
/// It is made this many metres early, so that it is there in time.
const LEAD: f64 = 4.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Outlook {
    pub eye: DVec3,
    pub block_range: f64,
    pub land_range: f64,
    /// There are pixels to spare for finer relief.
    pub is_fine: bool,
}

impl Outlook {
    pub fn distance(self, chunk: IVec3) -> f64 {
        let low = (chunk * CHUNK).as_dvec3() - 0.5;
        self.eye.distance(self.eye.clamp(low, low + f64::from(CHUNK)))
    }

    /// Over the ground, so that all the chunks of a column come and go together.
    pub fn column_distance(self, column: IVec2) -> f64 {
        Self { eye: self.eye.with_y(0.0), ..self }.distance(column.extend(0).xzy())
    }

    /// What a chunk is to be meshed with, unless what it has will do.
    pub fn grain(self, chunk: IVec3, has: Option<Grain>) -> Option<Grain> {
        let within = |margin: f64| if self.distance(chunk) < NEAR + margin { Grain::Full } else { Grain::Plain };
        has.is_none_or(|has| has < within(0.0) || has > within(SLACK)).then(|| within(LEAD))
    }

    /// The same, for the metres between the points of a column's relief.
    pub fn step(self, column: IVec2, has: Option<i32>) -> Option<i32> {
        let within = |margin: f64| match self.column_distance(column) - margin {
            _ if self.column_distance(column) + SLACK * 2.0 < self.block_range => 4,
            ..256.0 if self.is_fine => 2,
            ..448.0 if self.is_fine => 4,
            ..160.0 => 4,
            _ => 8,
        };
        has.is_none_or(|has| has != within(0.0) && has != within(SLACK)).then(|| within(0.0))
    }

    /// Whether it is time to work out again what is needed.
    pub fn has_left(self, earlier: Self) -> bool {
        self.eye.distance(earlier.eye) > LEAD || Self { eye: earlier.eye, ..self } != earlier
    }
}
