//! Keeps speeds true far from the origin.
//!
//! Rapier adds to a position four times a step, and at 20 km each sum is rounded to 2 mm: a speed comes out as a
//! multiple of 0.47 m/s. Where rounding explains how a step differs from the prop's velocity, the step is done again
//! here, and what rounding leaves over is carried to the next.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

use super::{before::BeforeStep, bodies::Bodies};
use crate::sim::clock::DT;

/// Nearer than this many metres along an axis, rounding changes no speed by more than 4 mm/s.
const FAR: f32 = 512.0;
/// Over its four parts, a step moves at the speed that it has reached after this share of it.
pub const MEAN_SPEED_AT: f32 = 5.0 / 8.0;
/// Slower than this, in m/s, something that is touched only trembles, and must be left to fall asleep.
const AT_REST: f32 = 0.02;

/// How far a prop is from where its `Transform` can say.
#[derive(Component, Debug, Default)]
pub(super) struct Remainder(Vec3);

type Moved<'a> = (Entity, &'a mut Transform, &'a mut Remainder, &'a BeforeStep, &'a Velocity, &'a RigidBody);

pub(super) fn mend_rounding(mut props: Query<Moved>, bodies: Bodies) {
    for (entity, mut pose, mut remainder, before, velocity, body) in &mut props {
        let from = before.pose.translation;
        if from.abs().max_element() < FAR || *body != RigidBody::Dynamic {
            continue;
        }
        let mean = before.velocity.lerp(velocity.linear, MEAN_SPEED_AT);
        if mean == Vec3::ZERO || (mean.length() < AT_REST && bodies.is_touching(entity)) {
            continue;
        }
        let swing = pose.rotation * before.balance - before.pose.rotation * before.balance;
        let step = mean * DT as f32 - swing;
        let is_rounding = (pose.translation - from - step).abs().cmple(from.abs() * f32::EPSILON * 3.0);
        let is_mended = is_rounding & from.abs().cmpge(Vec3::splat(FAR));
        let owed = step + remainder.0;
        let to = Vec3::select(is_mended, from + owed, pose.translation);
        remainder.0 = Vec3::select(is_mended, owed - (to - from), Vec3::ZERO);
        if pose.translation != to {
            pose.translation = to;
        }
    }
}
