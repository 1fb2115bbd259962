//! The shapes that props and items are drawn as.

use std::f32::consts::{FRAC_1_SQRT_2, PI, TAU};

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::{Geometry, Ink},
    textures::Texture,
};
use crate::data::scene::{Shape, Solid};

const AROUND: u8 = 16;
/// Where an outline bends by more than this many radians, it has an edge.
const CREASE: f32 = 0.9;

pub fn prop(geometry: &mut Geometry, shape: Shape, ink: Ink) {
    for (pose, solid) in shape.solids() {
        match solid {
            Solid::Box(size) => geometry.cuboid(Affine3A::from(pose) * Affine3A::from_scale(size), |_| ink),
            Solid::Turned(outline) => turned(geometry, &outline, ink),
            Solid::Ball(radius) => {
                let outline = (0..=8_u8).map(|step| Vec2::from_angle(PI * (f32::from(step) / 8.0 - 0.5)) * radius);
                turned(geometry, &outline.collect::<Vec<_>>(), ink);
            }
        }
    }
}

/// A texture is wrapped round the sides, and laid flat on the ends.
fn turned(geometry: &mut Geometry, outline: &[Vec2], ink: Ink) {
    let (bottom, top) = (outline[0].y, outline[outline.len() - 1].y);
    let widest = outline.iter().fold(0.0, |most, point| point.x.max(most));
    let closed: Vec<_> = [Vec2::Y * bottom].into_iter().chain(outline.iter().copied()).chain([Vec2::Y * top]).collect();
    let normals: Vec<_> = closed.windows(2).map(|pair| -(pair[1] - pair[0]).perp().normalize_or_zero()).collect();
    for (index, pair) in closed.windows(2).enumerate().filter(|(_, pair)| pair[0].distance(pair[1]) > 1e-5) {
        let own = normals[index];
        let smoothed = |other: Option<&Vec2>| {
            other.filter(|it| it.dot(own) > CREASE.cos()).map_or(own, |it| (own + *it).normalize())
        };
        let ends =
            [(pair[0], smoothed(normals.get(index.wrapping_sub(1)))), (pair[1], smoothed(normals.get(index + 1)))];
        let spokes = (0..=AROUND).map(|step| f32::from(step) / f32::from(AROUND)).map(|share| {
            ends.map(|(point, normal)| {
                let at = point.extend(0.0).rotate_y(share * TAU);
                let wrapped = Vec2::new(share * 2.0, (0.999 - (point.y - bottom) / (top - bottom)).max(0.001));
                let uv = if own.x == 0.0 { at.xz() / widest / 2.01 + 0.5 } else { wrapped };
                geometry.vertex(at, uv, normal.extend(0.0).rotate_y(share * TAU), ink)
            })
        });
        for pair in spokes.collect::<Vec<_>>().windows(2) {
            geometry.join([pair[0][0], pair[1][0], pair[1][1], pair[0][1]]);
        }
    }
}

/// Rings of colour on both faces of a target, from the middle out as in archery.
pub fn rings(geometry: &mut Geometry, shape: Shape, count: u8, ink: Ink) {
    const COLORS: [[u8; 4]; 5] =
        [[255, 214, 64, 255], [226, 58, 54, 255], [62, 134, 226, 255], [44, 42, 56, 255], [250, 248, 240, 255]];
    const STEPS: u8 = 24;
    let half = shape.half_size();
    let (face, radius) =
        (Vec3::AXES[half.min_position()], (half.element_sum() - half.min_element() - half.max_element()) * 0.96);
    for (out, ring) in [face, -face].into_iter().flat_map(|out| (0..count).map(move |ring| (out, ring))) {
        let way = |step: u8| out.any_orthonormal_vector().rotate_axis(out, TAU * f32::from(step) / f32::from(STEPS));
        let [inner, outer] = [ring, ring + 1]
            .map(|edge| half.max_element() * f32::from(edge) / f32::from(count))
            .map(|it| it.min(radius));
        let tint = COLORS[usize::from(ring) * COLORS.len() / usize::from(count)];
        for (from, to) in (0..STEPS).map(|step| (way(step), way(step + 1))) {
            let corners =
                [from * inner, from * outer, to * outer, to * inner].map(|it| it + out * (half.min_element() + 0.004));
            geometry.quad(corners, [Vec2::ZERO; 4], out, Ink { layer: 0, tint, ..ink });
        }
    }
}

/// Two crossed copies of a picture that points to its top right corner.
pub fn arrow(geometry: &mut Geometry, tip: Vec3, direction: Vec3, length: f32, ink: Ink) {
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
