//! The links that props are made of.

use std::{
    f32::consts::{PI, TAU},
    mem::Discriminant,
};

use bevy::{math::Affine3A, prelude::*};

use crate::{
    client::render::geometry::{Geometry, Ink, Light},
    data::scene::{Shape, Solid},
};

/// Where an outline bends by more than this many radians, it has an edge.
const CREASE: f32 = 0.9;

/// All that tells one link's model from another's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LinkShape {
    shape: Discriminant<Shape>,
    half_size_bits: [u32; 3],
    layer: u16,
    tint: [u8; 4],
    rings: Option<u8>,
    /// Sides of what is round.
    around: u8,
}

impl LinkShape {
    /// It gets as many sides as keep its outline within a pixel of round.
    pub fn new(shape: &Shape, layer: u16, tint: [u8; 4], rings: Option<u8>, pixels_a_metre: f32) -> Self {
        let half = shape.half_size();
        let around = match half.x.max(half.z) * pixels_a_metre {
            _ if matches!(shape, Shape::Box(_)) && rings.is_none() => 0,
            ..5.0 => 6,
            ..10.0 => 8,
            ..24.0 => 12,
            ..45.0 => 16,
            ..75.0 => 20,
            ..150.0 => 28,
            _ => 48,
        };
        let half_size_bits = half.to_array().map(f32::to_bits);
        Self { shape: std::mem::discriminant(shape), half_size_bits, layer, tint, rings, around }
    }

    pub fn make(self, shape: &Shape, geometry: &mut Geometry) {
        let ink = Ink { tint: self.tint, ..Ink::of(self.layer, Light::DAY) };
        for (pose, solid) in shape.solids() {
            match solid {
                Solid::Box(size) => geometry.cuboid(Affine3A::from(pose) * Affine3A::from_scale(size), |_| ink),
                // It has parts and textures of its own, and is not drawn as one link.
                Solid::Model(..) => {}
                Solid::Convex(corners, triangles) => facets(geometry, &corners, &triangles, ink),
                Solid::Turned(outline) => turned(geometry, &outline, self.around, ink),
                Solid::Ball(radius) => {
                    let steps = (self.around / 2).max(4);
                    let point = |step: u8| Vec2::from_angle(PI * (f32::from(step) / f32::from(steps) - 0.5)) * radius;
                    turned(geometry, &(0..=steps).map(point).collect::<Vec<_>>(), self.around, ink);
                }
            }
        }
        if let Some(count) = self.rings {
            rings(geometry, shape, count, self.around.max(12));
        }
    }
}

/// A texture is laid flat on each.
fn facets(geometry: &mut Geometry, corners: &[Vec3], triangles: &[[u32; 3]], ink: Ink) {
    let size = corners.iter().fold(0.0, |most, corner| corner.length().max(most)) * 4.0;
    for [a, b, c] in triangles.iter().map(|triangle| triangle.map(|index| corners[index as usize])) {
        let normal = (b - a).cross(c - a).normalize_or(Vec3::Y);
        let (right, up) = normal.any_orthonormal_pair();
        let indices =
            [a, b, c].map(|at| geometry.vertex(at, Vec2::new(at.dot(right), at.dot(up)) / size + 0.5, normal, ink));
        geometry.indices.extend(indices);
    }
}

/// A texture is wrapped round the sides, and laid flat on the ends.
fn turned(geometry: &mut Geometry, outline: &[Vec2], around: u8, ink: Ink) {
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
        let spokes = (0..=around).map(|step| f32::from(step) / f32::from(around)).map(|share| {
            ends.map(|(point, normal)| {
                let at = point.extend(0.0).rotate_y(share * TAU);
                let wrapped = Vec2::new(share * 2.0, (0.999 - (point.y - bottom) / (top - bottom)).max(0.001));
                let uv = if own.x == 0.0 { at.xz() / widest / 2.01 + 0.5 } else { wrapped };
                geometry.vertex(at, uv, normal.extend(0.0).rotate_y(share * TAU), ink)
            })
        });
        let spokes: Vec<_> = spokes.collect();
        for (&[a, d], &[b, c]) in spokes.iter().zip(&spokes[1..]) {
            // On the axis, two corners are one.
            let halves = [([a, b, c], pair[0].x), ([a, c, d], pair[1].x)];
            geometry.indices.extend(halves.into_iter().filter(|&(_, radius)| radius > 1e-5).flat_map(|(half, _)| half));
        }
    }
}

/// Rings of colour on both faces of a target, from the middle out as in archery.
fn rings(geometry: &mut Geometry, shape: &Shape, count: u8, steps: u8) {
    const COLORS: [[u8; 4]; 5] =
        [[255, 214, 64, 255], [226, 58, 54, 255], [62, 134, 226, 255], [44, 42, 56, 255], [250, 248, 240, 255]];
    let half = shape.half_size();
    let (face, radius) =
        (Vec3::AXES[half.min_position()], (half.element_sum() - half.min_element() - half.max_element()) * 0.96);
    for (out, ring) in [face, -face].into_iter().flat_map(|out| (0..count).map(move |ring| (out, ring))) {
        let way = |step: u8| out.any_orthonormal_vector().rotate_axis(out, TAU * f32::from(step) / f32::from(steps));
        let [inner, outer] = [ring, ring + 1]
            .map(|edge| half.max_element() * f32::from(edge) / f32::from(count))
            .map(|it| it.min(radius));
        let tint = COLORS[usize::from(ring) * COLORS.len() / usize::from(count)];
        for (from, to) in (0..steps).map(|step| (way(step), way(step + 1))) {
            let corners =
                [from * inner, from * outer, to * outer, to * inner].map(|it| it + out * (half.min_element() + 0.004));
            geometry.quad(corners, [Vec2::ZERO; 4], out, Ink::plain(tint));
        }
    }
}
