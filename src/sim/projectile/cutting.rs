//! An arrow cuts the ropes that it flies through, and flies on.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_rapier3d::parry::{math::Pose, query::details::closest_points_segment_segment_with_locations, shape::Segment};

use super::{
    flight::Flight,
    payload::Projectile,
    sweep::{Impacts, Sweeping},
};
use crate::{
    data::scene::JointKind,
    sim::{
        clock::{DT, Tick},
        joint::{Joints, Snap, rope_points},
        phase::Phase,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, cut_ropes.after(Sweeping).in_set(Phase::Flight));
}

/// From the middle of a rope, in metres: its own thickness, and an arrowhead's.
const REACH: f32 = 0.07;

fn cut_ropes(
    arrows: Query<(Entity, &Projectile, &Flight)>,
    joints: Joints,
    impacts: Res<Impacts>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    let pieces = if arrows.is_empty() { Vec::new() } else { pieces_of_rope(&joints) };
    let boxes = pieces.iter().map(|(_, piece)| (piece.a.min(piece.b) - REACH, piece.a.max(piece.b) + REACH));
    let Some((low, high)) = boxes.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else { return };
    let ends: EntityHashMap<_> = impacts.0.iter().map(|impact| (impact.projectile, impact.t)).collect();
    for (entity, projectile, flight) in &arrows {
        let from = flight.position((now.seconds() - DT).max(flight.launched)).as_vec3();
        let to = flight.position(now.seconds()).as_vec3();
        if from.min(to).cmpgt(high).any() || from.max(to).cmplt(low).any() || projectile.payload.arrow.is_none() {
            continue;
        }
        let path = Segment::new(from, ends.get(&entity).map_or(to, |&t| flight.position(t).as_vec3()));
        for &(joint, _) in pieces.iter().filter(|(_, piece)| gap(&path, piece) < REACH) {
            commands.trigger(Snap { joint });
        }
    }
}

fn pieces_of_rope(joints: &Joints) -> Vec<(Entity, Segment)> {
    let mut pieces = Vec::new();
    for (entity, joint) in joints.iter().filter(|(_, joint)| !joint.has_snapped) {
        if let (JointKind::Rope { .. }, Some(ends)) = (joint.entry.kind, joints.ends(&joint.entry)) {
            let points: Vec<_> = rope_points(ends, joint.entry.length()).collect();
            pieces.extend(points.windows(2).map(|pair| (entity, Segment::new(pair[0], pair[1]))));
        }
    }
    pieces
}

fn gap(a: &Segment, b: &Segment) -> f32 {
    let (on_a, on_b) = closest_points_segment_segment_with_locations(&Pose::IDENTITY, a, b);
    a.point_at(&on_a).distance(b.point_at(&on_b))
}
