//! Stops fast props at what Rapier's own sweep misses: it skips cells of voxel terrain, and two
//! fast bodies pass through each other.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::{parry::query::cast_shapes, prelude::*};

use super::{
    before::{BITE, BeforeStep},
    passing::{PassFilter, Passes},
    posed::{MEETING, cuboid, pose},
};
use crate::{
    data::content::Bounds,
    sim::world::{SIDES, Terrain, cell_at},
};

type Guarded<'a> = (&'a mut Transform, &'a mut Velocity, &'a mut ActiveHooks, &'a BeforeStep, &'a Collider, &'a Passes);

/// Rapier keeps a pair's contacts for as long as it hardly moves, even ones that did not stop it. Any hook ends that.
const FIND_CONTACTS_ANEW: ActiveHooks = ActiveHooks::MODIFY_SOLVER_CONTACTS;

pub(super) fn against_terrain(mut props: Query<Guarded, Changed<Transform>>, terrain: Res<Terrain>) {
    for (mut now, mut velocity, mut hooks, before, collider, _) in props.iter_mut().filter(|it| !it.5.everything) {
        let (path, dash) = (now.translation - before.pose.translation, before.dash(&now));
        let by_shape = dash.and_then(|path| shape_stop(before, collider, path, &terrain));
        // A hollow at the centre, as a boomerang has, may come to rest around the edge of a block.
        let guards_centre = dash.is_some() || (path != Vec3::ZERO && before.has_solid_centre);
        let by_centre = if guards_centre { centre_stop(before, path, &terrain) } else { None };
        let by_centre = by_centre.filter(|&(time, _)| by_shape.is_none_or(|other| time < other));
        if let Some(time) = by_centre.map(|(time, _)| time).or(by_shape) {
            *now = before.pose.with_translation(before.pose.translation + path * time);
        }
        // Not even new contacts have stopped it.
        if let Some((_, normal)) = by_centre.filter(|_| hooks.contains(FIND_CONTACTS_ANEW)) {
            let closing = velocity.linear.dot(normal).min(0.0);
            velocity.linear -= normal * closing;
        }
        let others = hooks.difference(FIND_CONTACTS_ANEW);
        hooks.set_if_neq(if by_centre.is_some() { others | FIND_CONTACTS_ANEW } else { others });
    }
}

/// The share of its path after which a prop meets a block.
fn shape_stop(before: &BeforeStep, collider: &Collider, path: Vec3, terrain: &Terrain) -> Option<f32> {
    let start = pose(&before.pose);
    let bounds = collider.raw.compute_aabb(&start);
    // The path is taken in short pieces, so that a diagonal one does not look at a huge box of cells.
    let pieces = (path.length() / 2.0).ceil();
    (0..pieces as u32).find_map(|piece| {
        let [from, to] = [piece, piece + 1].map(|end| path * end as f32 / pieces);
        let near = ((bounds.mins + from.min(to)).as_dvec3(), (bounds.maxs + from.max(to)).as_dvec3());
        let meetings = terrain.solids_near(near).filter_map(|solid| {
            let (at, block) = cuboid(bitten(solid, terrain));
            cast_shapes(&start, path, &*collider.raw, &at, Vec3::ZERO, &block, MEETING).ok().flatten()
        });
        let is_in_this_piece = |&time: &f32| time > 0.0 && time * pieces <= (piece + 1) as f32;
        meetings.map(|hit| hit.time_of_impact).filter(is_in_this_piece).min_by(f32::total_cmp)
    })
}

/// A spin may have swung part of a prop into a wall already, which is then no meeting. Its centre still cannot pass.
/// With the share of its path comes the wall's normal.
fn centre_stop(before: &BeforeStep, path: Vec3, terrain: &Terrain) -> Option<(f32, Vec3)> {
    const MARGIN: f64 = 0.004;
    let (from, path) = (before.pose.translation.as_dvec3(), path.as_dvec3());
    // One that begins inside a block is let out.
    let wall = terrain.cast(from, from + path, |_| false).filter(|wall| wall.fraction > 0.0)?;
    let closing = -path.dot(wall.normal.as_dvec3());
    Some(((wall.fraction - MARGIN / closing).max(0.0) as f32, wall.normal.as_vec3()))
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

/// A free prop's path through a step that was fast enough to need a guard.
struct Dash<'a> {
    entity: Entity,
    before: &'a BeforeStep,
    collider: &'a Collider,
    path: Vec3,
    /// How far it reaches along x.
    span: std::ops::Range<f32>,
}

impl<'a> Dash<'a> {
    fn of(entity: Entity, now: &Transform, before: &'a BeforeStep, collider: &'a Collider) -> Option<Self> {
        let path = before.dash(now)?;
        let x = before.pose.translation.x;
        let span = x + path.x.min(0.0) - before.reach..x + path.x.max(0.0) + before.reach;
        Some(Self { entity, before, collider, path, span })
    }

    /// The share of the step after which the two meet, if they do.
    fn meets(&self, other: &Self) -> Option<f32> {
        let (own, theirs) = (self.before, other.before);
        let closing = self.path.distance(other.path);
        let apart = own.pose.translation.distance(theirs.pose.translation) - own.reach - theirs.reach;
        if closing <= apart.max(own.safe_step + theirs.safe_step) {
            return None;
        }
        let (shape, other_shape) = (&*self.collider.raw, &*other.collider.raw);
        let hit =
            cast_shapes(&pose(&own.pose), self.path, shape, &pose(&theirs.pose), other.path, other_shape, MEETING);
        Some(hit.ok()??.time_of_impact).filter(|&time| time * closing > BITE)
    }
}

pub(super) fn against_each_other(
    mut props: Query<(Entity, &mut Transform, &BeforeStep, &Collider, &RigidBody), Changed<Transform>>,
    filter: PassFilter,
) {
    let moving = props.iter().filter(|(.., body)| **body == RigidBody::Dynamic);
    let mut dashes: Vec<_> =
        moving.filter_map(|(entity, now, before, collider, _)| Dash::of(entity, now, before, collider)).collect();
    dashes.sort_by(|a, b| a.span.start.total_cmp(&b.span.start));
    let mut stops = Vec::new();
    for (index, a) in dashes.iter().enumerate() {
        for b in dashes[index + 1..].iter().take_while(|b| b.span.start <= a.span.end) {
            if let Some(time) = a.meets(b).filter(|_| !filter.pass(a.entity, b.entity)) {
                stops.extend([(time, a.entity, a.path), (time, b.entity, b.path)]);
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
