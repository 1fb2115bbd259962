//! Keeps Rapier's joints in step with ours, as props come, go and are replaced.

use bevy::prelude::*;
use bevy_rapier3d::{
    parry::math::Pose,
    prelude::{RapierContextJoints, RapierRigidBodyHandle, RapierRigidBodySet, RigidBody},
    rapier::dynamics::{
        GenericJoint, ImpulseJointHandle, JointAxesMask, JointAxis, RigidBodyHandle, RopeJoint, SpringJoint,
    },
};

use super::state::Joint;
use crate::{
    data::{
        Name,
        scene::{JointEntry, JointKind, Motor},
    },
    sim::{names::Names, physics::Fastening, prop::Prop},
};

pub(super) fn plugin(app: &mut App) {
    // A joint is a fixed body at the origin too, which stands for the world.
    app.register_required_components::<Joint, Fastened>();
    app.register_required_components_with::<Joint, RigidBody>(|| RigidBody::Fixed);
    app.add_observer(unfasten).add_systems(FixedUpdate, fasten.in_set(Fastening));
}

/// How many parts a step has for joined props. With Rapier's usual four, a ton on a light arm stretches its hinge.
pub(super) const SUBSTEPS: usize = 16;
const USUAL_SUBSTEPS: usize = 4;
/// A motor makes up what it lacks of its speed at this rate a second, as far as its force allows.
const MOTOR_EAGERNESS: f32 = 1e4;

/// Rapier's joint, while it holds. Rapier drops it when one of its bodies goes.
#[derive(Component, Default)]
pub(super) struct Fastened(pub Option<ImpulseJointHandle>);

fn unfasten(gone: On<Remove, Fastened>, joints: Query<&Fastened>, mut rapier: Single<&mut RapierContextJoints>) {
    if let Ok(&Fastened(Some(handle))) = joints.get(gone.entity) {
        rapier.impulse_joints.remove(handle, true);
    }
}

fn fasten(
    mut joints: Query<(&Joint, &RapierRigidBodyHandle, &mut Fastened)>,
    props: Query<(&Prop, &RapierRigidBodyHandle)>,
    names: Res<Names>,
    rapier: Single<(&mut RapierContextJoints, &mut RapierRigidBodySet)>,
) {
    let (mut rapier, mut set) = rapier.into_inner();
    let end = |name: &Name| {
        let (prop, body) = props.get(names.get(name)?).ok()?;
        Some((body.0, prop.pattern.entry.pose()))
    };
    for (Joint { entry, has_snapped }, world, mut fastened) in &mut joints {
        if let Some(handle) = fastened.0.take_if(|handle| *has_snapped || !rapier.impulse_joints.contains(*handle)) {
            rapier.impulse_joints.remove(handle, true);
        }
        if *has_snapped || (fastened.0.is_some() && !is_driven(entry)) {
            continue;
        }
        let far = entry.b.as_ref().map_or(Some((world.0, Isometry3d::IDENTITY)), end);
        let Some(((a, a_placed), (b, b_placed))) = end(&entry.a).zip(far) else { continue };
        fastened
            .0
            .get_or_insert_with(|| rapier.impulse_joints.insert(b, a, as_rapiers(entry, a_placed, b_placed), true));
        [a, b].into_iter().for_each(|body| rouse(body, &mut set));
    }
}

/// A slow motor would be taken for rest.
fn is_driven(entry: &JointEntry) -> bool {
    matches!(entry.kind, JointKind::Hinge { motor: Some(motor), .. } | JointKind::Slider { motor: Some(motor), .. } if motor.speed != 0.0)
}

fn rouse(body: RigidBodyHandle, set: &mut RapierRigidBodySet) {
    if let Some(body) = set.bodies.get_mut(body) {
        body.set_additional_solver_iterations(SUBSTEPS - USUAL_SUBSTEPS);
        if body.is_dynamic() {
            body.wake_up(true);
        }
    }
}

/// Its first body is `b`, so that limits and motors are of `a`.
fn as_rapiers(entry: &JointEntry, a_placed: Isometry3d, b_placed: Isometry3d) -> GenericJoint {
    let mut joint = match entry.kind {
        JointKind::Weld => GenericJoint::new(JointAxesMask::LOCKED_FIXED_AXES),
        JointKind::Ball => GenericJoint::new(JointAxesMask::LOCKED_SPHERICAL_AXES),
        JointKind::Hinge { limits, motor, .. } => {
            let radians = limits.map(|(low, high)| (low.to_radians(), high.to_radians()));
            free_along(JointAxis::AngX, JointAxesMask::LOCKED_REVOLUTE_AXES, radians, motor)
        }
        JointKind::Slider { limits, motor, .. } => {
            free_along(JointAxis::LinX, JointAxesMask::LOCKED_PRISMATIC_AXES, limits, motor)
        }
        JointKind::Rope { .. } => RopeJoint::new(entry.length()).data,
        JointKind::Spring { stiffness, damping, .. } => SpringJoint::new(entry.length(), stiffness, damping).data,
    };
    let turn = Quat::from_rotation_arc(Vec3::X, entry.kind.axis().unwrap_or(Vec3::X));
    let frame = |placed: Isometry3d, point: Vec3| {
        let own = placed.inverse_mul(Isometry3d::new(point, turn));
        Pose::from_parts(own.translation.into(), own.rotation)
    };
    let [near, far] = entry.ends();
    *joint.set_local_frame1(frame(b_placed, far)).set_local_frame2(frame(a_placed, near)).set_contacts_enabled(false)
}

fn free_along(
    axis: JointAxis,
    locked: JointAxesMask,
    limits: Option<(f32, f32)>,
    motor: Option<Motor>,
) -> GenericJoint {
    let mut joint = GenericJoint::new(locked);
    if let Some(limits) = limits {
        joint.set_limits(axis, limits.into());
    }
    if let Some(Motor { speed, force }) = motor {
        joint.set_motor_velocity(axis, speed, MOTOR_EAGERNESS).set_motor_max_force(axis, force);
    }
    joint
}
