//! Faces that are sorted by the way that they look and the plane that they lie in. Those that look at any one point are
//! then a single run for each side, with the nearest first.

use std::ops::Range;

use bevy::prelude::*;

use crate::{client::render::geometry::Geometry, view::SIDES};

#[derive(Default)]
pub struct Sided {
    /// What is joined here is drawn from everywhere.
    pub geometry: Geometry,
    /// For each of the six sides: how far out a face lies, and its corners.
    faces: [Vec<(f32, [u32; 4])>; 6],
}

impl Sided {
    pub fn join(&mut self, side: IVec3, corners: [u32; 4]) {
        let out = self.geometry.vertices[corners[0] as usize].at.dot(side.as_vec3());
        let index = side.abs().max_position() * 2 + usize::from(side.element_sum() > 0);
        self.faces[index].push((out, corners));
    }

    pub fn finish(mut self) -> (Geometry, Runs) {
        let always = self.geometry.indices.len() as u32;
        let sides = self.faces.map(|mut faces| {
            faces.sort_by(|a, b| b.0.total_cmp(&a.0));
            let mut planes: Vec<(f32, u32)> = Vec::new();
            for (out, corners) in faces {
                if planes.last().is_none_or(|&(last, _)| last != out) {
                    planes.push((out, self.geometry.indices.len() as u32));
                }
                self.geometry.join(corners);
            }
            Planes { starts: planes.into(), end: self.geometry.indices.len() as u32 }
        });
        (self.geometry, Runs { always, sides })
    }
}

impl From<Geometry> for Sided {
    fn from(geometry: Geometry) -> Self {
        Self { geometry, ..default() }
    }
}

/// Where the faces are among a model's indices.
pub struct Runs {
    always: u32,
    sides: [Planes; 6],
}

struct Planes {
    /// From the furthest out.
    starts: Box<[(f32, u32)]>,
    end: u32,
}

impl Runs {
    pub fn facing(&self, point: Vec3) -> impl Iterator<Item = Range<u32>> {
        let sides = self.sides.iter().zip(SIDES).filter_map(move |(planes, side)| {
            let behind = planes.starts.partition_point(|&(out, _)| out >= point.dot(side.as_vec3()));
            Some(planes.starts.get(behind)?.1..planes.end)
        });
        sides.chain((self.always > 0).then_some(0..self.always))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::{super::faces::add_box, *};
    use crate::client::render::geometry::Ink;

    #[test]
    fn exactly_the_triangles_that_face_a_point_are_drawn_for_it() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
        let mut place = |most: f32| Vec3::from([(); 3].map(|()| random.random_range(-most..most)));
        let mut sided = Sided::default();
        for low in (0..40).map(|_| place(8.0).round()) {
            add_box(&mut sided, (low, low + 2.0), |_| Ink::plain([255; 4]));
        }
        let (geometry, runs) = sided.finish();
        for eye in (0..50).map(|_| place(14.0)) {
            for (first, triangle) in (0..).step_by(3).zip(geometry.indices.chunks(3)) {
                let [a, b, c] = [0, 1, 2].map(|corner| geometry.vertices[triangle[corner] as usize].at);
                let is_facing = (b - a).cross(c - a).dot(eye - a) > 0.0;
                assert_eq!(runs.facing(eye).any(|run| run.contains(&first)), is_facing);
            }
        }
    }
}
