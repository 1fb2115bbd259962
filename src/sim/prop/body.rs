//! Turns a prop's state into Rapier's components, and gives it pushes.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::*;

use super::state::{Glides, Handling, Prop, Stance, Substance};
use crate::{
    data::limits,
    sim::{
        phase::Phase,
        physics::{INTANGIBLE, Passes, PhysicsStep, SOLID, TOP_SPEED},
    },
};

pub(super) fn plugin(app: &mut App) {
    let prepare = (stop_at_the_edge, hold_the_huge, apply_state, let_glide).chain().in_set(PrepareBodies);
    app.add_observer(push).add_systems(FixedUpdate, prepare.before(PhysicsStep).in_set(Phase::Physics));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct PrepareBodies;

/// Under less gravity than this, a slow prop is drifting and not coming to rest.
const SETTLING_GRAVITY: f32 = 0.25;

/// Rapier's components, all of which the systems here fill in before a body's first step.
pub(super) fn rapier_parts() -> impl Bundle {
    let surface = (Friction::default(), Restitution::default(), CollisionGroups::default(), ActiveHooks::empty());
    let motion = (Velocity::zero(), GravityScale(1.0), Damping::default(), Sleeping::default(), Ccd::disabled());
    (RigidBody::Fixed, ColliderMassProperties::default(), surface, motion)
}

/// Gives a free prop or a falling body `momentum`, in kg·m/s, at a point of the world.
#[derive(EntityEvent)]
pub struct Push {
    #[event_target]
    pub prop: Entity,
    pub momentum: Vec3,
    pub point: Vec3,
}

type Pushed<'a> = (Option<&'a Stance>, &'a Substance, &'a Transform, &'a Collider, &'a mut Velocity);

fn push(push: On<Push>, mut props: Query<Pushed>) {
    let Ok((None | Some(Stance::Free), substance, pose, collider, mut velocity)) = props.get_mut(push.prop) else {
        return;
    };
    let mut mass = collider.raw.mass_properties(1.0);
    mass.set_mass(substance.mass, true);
    let arm = push.point - *pose * mass.local_com;
    let turn = mass.world_inv_inertia(&pose.rotation) * arm.cross(push.momentum);
    velocity.linear = (velocity.linear + push.momentum / substance.mass).clamp_length_max(TOP_SPEED);
    velocity.angular = (velocity.angular + turn).clamp_length_max(*limits::SPEED.end() as f32);
}

fn stop_at_the_edge(props: Query<(Entity, &Stance, &Transform), Changed<Transform>>, mut commands: Commands) {
    for (entity, stance, pose) in &props {
        if *stance == Stance::Free && f64::from(pose.translation.abs().max_element()) > limits::WORLD_EDGE {
            commands.entity(entity).insert(Stance::Frozen);
        }
    }
}

fn hold_the_huge(props: Query<(Entity, &Stance, &Prop), Changed<Stance>>, mut commands: Commands) {
    for (entity, stance, prop) in &props {
        if *stance == Stance::Free && prop.pattern.entry.may_move().is_err() {
            commands.entity(entity).insert(Stance::Frozen);
        }
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct RapierParts {
    body: &'static mut RigidBody,
    mass: &'static mut ColliderMassProperties,
    friction: &'static mut Friction,
    bounce: &'static mut Restitution,
    groups: &'static mut CollisionGroups,
    hooks: &'static mut ActiveHooks,
    gravity: &'static mut GravityScale,
    sleep: &'static mut Sleeping,
}

type StateChanged = Or<(Changed<Stance>, Changed<Substance>, Changed<Handling>, Changed<Passes>)>;

fn apply_state(mut props: Query<(&Prop, &Stance, &Substance, &Handling, &Passes, RapierParts), StateChanged>) {
    for (prop, stance, substance, handling, passes, mut rapier) in &mut props {
        let gravity = substance.gravity * handling.weight;
        // Any hook has Rapier find contacts anew in each step, as a model's footholds need.
        let is_filtered = *passes != Passes::default() || prop.pattern.entry.has_a_model();
        rapier.body.set_if_neq(if *stance == Stance::Free { RigidBody::Dynamic } else { RigidBody::Fixed });
        rapier.mass.set_if_neq(ColliderMassProperties::Mass(substance.mass));
        // Two props grip each other as the more slippery does.
        let grip = Friction { coefficient: substance.friction, combine_rule: CoefficientCombineRule::Min };
        rapier.friction.set_if_neq(grip);
        // The terrain has no bounce of its own, so against it a prop has exactly its own.
        rapier
            .bounce
            .set_if_neq(Restitution { coefficient: substance.bounce, combine_rule: CoefficientCombineRule::Max });
        rapier.groups.set_if_neq(if stance.is_held() { INTANGIBLE } else { SOLID });
        rapier.hooks.set_if_neq(if is_filtered { ActiveHooks::FILTER_CONTACT_PAIRS } else { ActiveHooks::empty() });
        rapier.gravity.set_if_neq(GravityScale(gravity));
        let may_sleep = gravity.abs() >= SETTLING_GRAVITY && !handling.keeps_spin;
        *rapier.sleep = if may_sleep { Sleeping::default() } else { Sleeping::disabled() };
    }
}

/// Rapier gives a kinematic body the velocity of its move, so that it pushes and carries what it touches.
fn let_glide(mut props: Query<(&Glides, &Stance, &mut RigidBody)>) {
    for (glides, _, mut body) in props.iter_mut().filter(|(_, stance, _)| **stance == Stance::Frozen) {
        body.set_if_neq(if glides.step.is_some() { RigidBody::KinematicPositionBased } else { RigidBody::Fixed });
    }
}
