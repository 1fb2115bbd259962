//! Questions about one shape in one place, which need no step of Rapier's.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::{
    parry::{
        math::Pose,
        query::{self, ShapeCastOptions},
        shape::Cuboid,
    },
    prelude::Collider,
};

use crate::{data::content::Bounds, sim::world::Terrain};

/// Only a meeting counts: not sliding along a surface, and not moving away from it.
pub(super) const MEETING: ShapeCastOptions = ShapeCastOptions {
    max_time_of_impact: 1.0,
    target_distance: 0.0,
    stop_at_penetration: false,
    compute_impact_geometry_on_penetration: true,
};

pub(super) fn pose(transform: &Transform) -> Pose {
    Pose::from_parts(transform.translation, transform.rotation)
}

pub(super) fn cuboid((low, high): Bounds) -> (Pose, Cuboid) {
    (Pose::from_translation(low.midpoint(high).as_vec3()), Cuboid::new((high - low).as_vec3() / 2.0))
}

#[derive(Clone, Copy)]
pub struct Posed<'a> {
    pub shape: &'a Collider,
    pub pose: Transform,
}

impl Posed<'_> {
    pub fn centre(&self) -> DVec3 {
        self.pose.translation.as_dvec3()
    }

    pub fn at(self, centre: DVec3) -> Self {
        Self { pose: self.pose.with_translation(centre.as_vec3()), ..self }
    }

    pub fn bounds(&self) -> Bounds {
        let around = self.shape.raw.compute_aabb(&pose(&self.pose));
        (around.mins.as_dvec3(), around.maxs.as_dvec3())
    }

    pub fn nearest_point(&self, to: DVec3) -> DVec3 {
        self.shape.raw.project_point(&pose(&self.pose), to.as_vec3(), true).point.as_dvec3()
    }

    /// The shortest move that takes a box out of it, if they overlap.
    pub fn pushes(&self, other: Bounds) -> Option<DVec3> {
        let (at, shape) = cuboid(other);
        let contact = query::contact(&pose(&self.pose), &*self.shape.raw, &at, &shape, 0.0).ok()??;
        (contact.dist < 0.0).then(|| (contact.normal1 * -contact.dist).as_dvec3())
    }

    /// The share of a path after which it meets a box, and the way out of the box there. Moving away is no meeting.
    pub fn meets(&self, path: Vec3, other: Bounds) -> Option<(f32, Vec3)> {
        let (at, shape) = cuboid(other);
        let hit = query::cast_shapes(&at, Vec3::ZERO, &shape, &pose(&self.pose), path, &*self.shape.raw, MEETING);
        hit.ok()?.map(|hit| (hit.time_of_impact, hit.normal1))
    }

    /// Whether it reaches further than `depth` into any one block.
    pub fn is_sunk(&self, terrain: &Terrain, depth: f64) -> bool {
        terrain.solids_near(self.bounds()).filter_map(|solid| self.pushes(solid)).any(|push| push.length() > depth)
    }
}
