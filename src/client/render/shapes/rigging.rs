//! What joints are drawn with. Each runs from the origin to x = 1, to be stretched between two points.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::tube::{Ring, tube};
use crate::client::render::geometry::{Geometry, Ink};

const WHITE: Ink = Ink::plain([255; 4]);

/// Its radius is 1, and its ends are closed.
pub fn rod(geometry: &mut Geometry) {
    let rings = [(-0.001, 0.0), (0.0, 1.0), (0.01, 1.0), (0.99, 1.0), (1.0, 1.0), (1.001, 0.0)];
    tube(geometry, &rings.map(|(x, radius)| Ring::round(Vec3::X * x, radius, WHITE)), Vec3::Z, 8);
}

/// Its turns have a radius of 1. It is a band, since stretching would flatten a wire.
pub fn coil(geometry: &mut Geometry) {
    const TURNS: u16 = 12;
    const STEPS: u16 = TURNS * 10;
    let point = |step: u16| {
        let share = f32::from(step) / f32::from(STEPS);
        let out = Vec3::Y.rotate_x(share * f32::from(TURNS) * TAU);
        (Vec3::X * share + out * (share.min(1.0 - share) * 20.0).min(1.0), out)
    };
    let half = Vec3::X * 0.014;
    for ((from, out), (to, _)) in (0..STEPS).map(|step| (point(step), point(step + 1))) {
        geometry.quad([from - half, to - half, to + half, from + half], [Vec2::ZERO; 4], out, WHITE);
    }
}
