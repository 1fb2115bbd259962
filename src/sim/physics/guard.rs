//! Stops fast props at what Rapier's own sweep misses: it skips cells of voxel terrain, and two
//! fast bodies pass through each other.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::{
    parry::{
        math::Pose,
        query::{ShapeCastOptions, cast_shapes},
        shape::Cuboid,
    },
    prelude::*,
};

use super::{Passes, passing::Hooks};
use crate::{
    data::content::Bounds,
    sim::{
        clock::DT,
        world::{SIDES, Terrain, cell_at},
    },
};

/// How far into a surface a stopped prop is left, so that Rapier's next step finds the contact.
const BITE: f32 = 0.02;

/// A prop as it was before Rapier's step, which is the pose that the step's contacts describe.
#[derive(Component, Debug, Clone, Copy, PartialEq)]
pub struct Before {
    pub pose: Transform,
    pub velocity: Vec3,
    /// No part of it is further than this from its origin.
    pub reach: f32,
    /// A step shorter than this cannot carry it through anything.
    safe_step: f32,
}

impl Before {
    pub fn new(pose: Transform, collider: &Collider) -> Self {
        let sphere = collider.raw.compute_local_bounding_sphere();
        let reach = sphere.center.length() + sphere.radius;
        Self { pose, velocity: Vec3::ZERO, reach, safe_step: collider.raw.ccd_thickness().clamp(BITE, 0.25) }
    }

    /// The part of its path that needs a guard, if it moved fast.
    fn dash(&self, now: &Transform) -> Option<Vec3> {
        Some(now.translation - self.pose.translation).filter(|path| path.length() > self.safe_step)
    }
}

pub(super) fn pose(transform: &Transform) -> Pose {
    Pose::from_parts(transform.translation, transform.rotation)
}

pub(super) fn remember(mut props: Query<(&mut Before, &mut Ccd, &Transform, &Velocity)>) {
    for (mut before, mut ccd, &pose, velocity) in &mut props {
        before.set_if_neq(Before { pose, velocity: velocity.linear, ..*before });
        ccd.set_if_neq(Ccd { enabled: velocity.linear.length() * DT as f32 > before.safe_step });
    }
}

/// Only a meeting counts: not sliding along a surface, and not moving away from it.
const MEETING: ShapeCastOptions = ShapeCastOptions {
    max_time_of_impact: 1.0,
    target_distance: 0.0,
    stop_at_penetration: false,
    compute_impact_geometry_on_penetration: true,
};

pub(super) fn against_terrain(
    mut props: Query<(&mut Transform, &Before, &Collider, &Passes), Changed<Transform>>,
    terrain: Res<Terrain>,
) {
    for (mut now, before, collider, passes) in &mut props {
        let Some(path) = before.dash(&now).filter(|_| !passes.everything) else { continue };
        let start = pose(&before.pose);
        let bounds = collider.raw.compute_aabb(&start);
        // The path is taken in short pieces, so that a diagonal one does not look at a huge box of cells.
        let pieces = (path.length() / 2.0).ceil();
        let stop = (0..pieces as u32).find_map(|piece| {
            let [from, to] = [piece, piece + 1].map(|end| path * end as f32 / pieces);
            let near = ((bounds.mins + from.min(to)).as_dvec3(), (bounds.maxs + from.max(to)).as_dvec3());
            let meetings = terrain.solids_near(near).filter_map(|solid| {
                let (low, high) = bitten(solid, &terrain);
                let (at, block) =
                    (Pose::from_translation(low.midpoint(high).as_vec3()), Cuboid::new((high - low).as_vec3() / 2.0));
                cast_shapes(&start, path, &*collider.raw, &at, Vec3::ZERO, &block, MEETING).ok().flatten()
            });
            let times = meetings
                .map(|hit| hit.time_of_impact)
                .filter(|&time| time > 0.0 && time * pieces <= (piece + 1) as f32);
            times.min_by(f32::total_cmp)
        });
        if let Some(time) = stop {
            *now = before.pose.with_translation(before.pose.translation + path * time);
        }
    }
}

/// A solid with its open faces drawn in, so that a prop which slides over it does not meet it.
fn bitten((mut low, mut high): Bounds, terrain: &Terrain) -> Bounds {
    let cell = cell_at(low.midpoint(high));
    let bite = ((high - low) / 4.0).min(DVec3::splat(BITE.into()));
    for side in SIDES.into_iter().filter(|&side| !terrain.block(cell + side).is_whole()) {
        low -= side.min(IVec3::ZERO).as_dvec3() * bite;
        high -= side.max(IVec3::ZERO).as_dvec3() * bite;
    }
    (low, high)
}

pub(super) fn against_each_other(
    mut props: Query<(Entity, &mut Transform, &Before, &Collider, &RigidBody), Changed<Transform>>,
    hooks: Hooks,
) {
    let moving = props.iter().filter(|(.., body)| **body == RigidBody::Dynamic);
    let mut dashes: Vec<_> = moving
        .filter_map(|(entity, now, before, collider, _)| {
            let path = before.dash(now)?;
            let x = before.pose.translation.x;
            Some((
                x + path.x.min(0.0) - before.reach..x + path.x.max(0.0) + before.reach,
                entity,
                before,
                collider,
                path,
            ))
        })
        .collect();
    dashes.sort_by(|a, b| a.0.start.total_cmp(&b.0.start));
    let mut stops = Vec::new();
    for (index, (span, a, before_a, shape_a, path_a)) in dashes.iter().enumerate() {
        for (_, b, before_b, shape_b, path_b) in dashes[index + 1..].iter().take_while(|it| it.0.start <= span.end) {
            let closing = path_a.distance(*path_b);
            let apart = before_a.pose.translation.distance(before_b.pose.translation) - before_a.reach - before_b.reach;
            if closing <= apart.max(before_a.safe_step + before_b.safe_step) || hooks.pass(*a, *b) {
                continue;
            }
            let (pose_a, pose_b) = (pose(&before_a.pose), pose(&before_b.pose));
            let hit = cast_shapes(&pose_a, *path_a, &*shape_a.raw, &pose_b, *path_b, &*shape_b.raw, MEETING);
            if let Some(time) = hit.ok().flatten().map(|hit| hit.time_of_impact).filter(|&time| time * closing > BITE) {
                stops.extend([(time, *a, *path_a), (time, *b, *path_b)]);
            }
        }
    }
    // The earliest meeting of each prop is applied last.
    stops.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (time, entity, path) in stops {
        if let Ok((_, mut now, before, ..)) = props.get_mut(entity) {
            *now = before.pose.with_translation(before.pose.translation + path * time);
        }
    }
}
