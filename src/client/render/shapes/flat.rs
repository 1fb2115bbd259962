//! Shapes that are made of an item's own picture.

use std::f32::consts::FRAC_1_SQRT_2;

use bevy::{math::Affine3A, prelude::*};

use crate::client::render::{
    geometry::{Geometry, Ink},
    textures::Texture,
};

/// Two crossed copies of a picture that points to its top right corner.
pub fn crossed(geometry: &mut Geometry, tip: Vec3, direction: Vec3, length: f32, ink: Ink) {
    let (along, side) = (direction * length / 2.0, direction.cross(Vec3::Y).normalize_or(Vec3::X));
    for across in [side + direction.cross(side), side - direction.cross(side)] {
        let across = across * FRAC_1_SQRT_2 * length * 0.3;
        geometry.card(tip - along, (along + across) / 2.0, (along - across) / 2.0, Vec3::Y, ink);
    }
}

/// A picture a sixteenth as thick as it is wide, in the unit square that `pose` moves.
pub fn slab(geometry: &mut Geometry, texture: &Texture, pose: Affine3A, ink: Ink) {
    let [right, up, out] = [Vec3::X / 2.0, Vec3::Y / 2.0, Vec3::Z / 32.0].map(|way| pose.transform_vector3(way));
    let centre = Vec3::from(pose.translation);
    for out in [out, -out] {
        geometry.card(centre + out, right, up, out.normalize_or_zero(), ink);
    }
    let flat = |way: Vec2| (right * way.x - up * way.y) * 2.0;
    for &(pixel, outward) in &texture.rim {
        let (middle, along) = (centre + flat(pixel + outward - 0.5), flat(outward.perp()));
        let corners = [middle - along - out, middle + along - out, middle + along + out, middle - along + out];
        geometry.quad(corners, [pixel; 4], flat(outward).normalize_or_zero(), ink);
    }
}
