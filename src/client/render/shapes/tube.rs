//! A smooth skin over a row of rings, which is what limbs, shafts, strings and fingers are made of.

use std::f32::consts::TAU;

use bevy::prelude::*;

use crate::client::render::geometry::{Geometry, Ink};

#[derive(Clone, Copy)]
pub struct Ring {
    pub centre: Vec3,
    /// Across the plane that the tube bends in, and within it.
    pub radii: Vec2,
    pub ink: Ink,
}

impl Ring {
    pub fn round(centre: Vec3, radius: f32, ink: Ink) -> Self {
        Self { centre, radii: Vec2::splat(radius), ink }
    }
}

/// `across` is the normal of the plane that it bends in, or near that. Its ends are open unless they have no radius.
pub fn tube(geometry: &mut Geometry, rings: &[Ring], across: Vec3, sides: u8) {
    let mut last: Vec<u32> = Vec::new();
    for (index, ring) in rings.iter().enumerate() {
        let (before, after) = (rings[index.saturating_sub(1)], rings[(index + 1).min(rings.len() - 1)]);
        let (along, length) = (after.centre - before.centre).normalize_and_length();
        let taper = (before.radii - after.radii).element_sum() / 2.0 / length;
        let first = across.reject_from_normalized(along).normalize();
        let second = along.cross(first);
        let vertex = |side: u8| {
            let turn = Vec2::from_angle(TAU * f32::from(side) / f32::from(sides));
            let at = ring.centre + first * turn.x * ring.radii.x + second * turn.y * ring.radii.y;
            geometry.vertex(at, Vec2::ZERO, (first * turn.x + second * turn.y + along * taper).normalize(), ring.ink)
        };
        let own: Vec<_> = (0..sides).map(vertex).collect();
        for side in 0..last.len() {
            let next = (side + 1) % own.len();
            geometry.join([last[side], last[next], own[next], own[side]]);
        }
        last = own;
    }
}
