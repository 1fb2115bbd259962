//! Carries poses to Rapier and back. bevy_rapier's own way keeps a map of every pose to tell its changes from ours, which
//! is a tenth of a busy tick. Asking the body is cheaper.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

type Posing<'a> = (&'a Transform, &'a mut GlobalTransform, Option<&'a RapierRigidBodyHandle>);
type Moved = (With<Collider>, Changed<Transform>);

/// Rapier takes up each `GlobalTransform` that has changed.
pub(super) fn send(mut bodies: Query<Posing, Moved>, set: Single<&RapierRigidBodySet>) {
    for (pose, mut global, handle) in &mut bodies {
        let body = handle.and_then(|handle| set.bodies.get(handle.0));
        if body.is_some_and(|body| (body.translation(), *body.rotation()) == (pose.translation, pose.rotation)) {
            *global.bypass_change_detection() = (*pose).into();
        } else {
            *global = (*pose).into();
        }
    }
}

type Stepped<'a> = (&'a RapierRigidBodyHandle, &'a mut Transform, Option<&'a mut Velocity>, Option<&'a mut Sleeping>);

pub(super) fn receive(mut bodies: Query<Stepped>, set: Single<&RapierRigidBodySet>) {
    for (handle, mut pose, velocity, sleep) in &mut bodies {
        let Some(body) = set.bodies.get(handle.0) else { continue };
        pose.set_if_neq(Transform { translation: body.translation(), rotation: *body.rotation(), ..*pose });
        if let Some(mut velocity) = velocity {
            velocity.set_if_neq(Velocity { linear: body.linvel(), angular: body.angvel() });
        }
        if let Some(sleep) = sleep {
            sleep.map_unchanged(|sleep| &mut sleep.sleeping).set_if_neq(body.is_sleeping());
        }
    }
}
