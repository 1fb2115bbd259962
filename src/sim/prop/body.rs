//! A prop's physical state. Other code changes these components, and only this file turns them into Rapier's.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::*;
use serde::{Deserialize, Serialize};

use super::Prop;
use crate::{
    data::{Name, limits, scene::PropEntry},
    sim::{
        physics::{Bodies, INTANGIBLE, Passes, SOLID, TOP_SPEED},
        step::Step,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, (stop_at_the_edge, hold_the_huge, apply_state, damp_spin).chain().in_set(Step::Body));
}

/// Takes 5% off a spin each second.
const AIR_DAMPING: f32 = 0.051_293;
/// Stands in for rolling resistance, without which a ball would roll on for minutes.
const ROLLING_DAMPING: f32 = 0.9;
/// Under less gravity than this, a slow prop is drifting and not coming to rest.
const SETTLING_GRAVITY: f32 = 0.25;

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Stance {
    Free,
    /// It stays put and is solid.
    Frozen,
    Worn {
        by: Name,
        point: u8,
    },
    /// In the player's hands, ready to be thrown.
    Carried,
}

impl Stance {
    pub fn is_held(&self) -> bool {
        matches!(self, Self::Worn { .. } | Self::Carried)
    }
}

#[derive(Component, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Substance {
    pub mass: f32,
    pub gravity: f32,
    pub friction: f32,
    pub bounce: f32,
}

impl From<&PropEntry> for Substance {
    fn from(entry: &PropEntry) -> Self {
        Self { mass: entry.mass, gravity: entry.gravity, friction: entry.friction, bounce: entry.bounce }
    }
}

/// What a throw changes while it lasts.
#[derive(Component, Debug, Clone, Copy, PartialEq)]
pub struct Handling {
    /// Multiplies the prop's own gravity.
    pub weight: f32,
    pub keeps_spin: bool,
}

impl Default for Handling {
    fn default() -> Self {
        Self { weight: 1.0, keeps_spin: false }
    }
}

/// Rapier's components, all of which the systems here fill in before a body's first step.
pub(super) fn rapier_parts() -> impl Bundle {
    let surface = (Friction::default(), Restitution::default(), CollisionGroups::default(), ActiveHooks::empty());
    let motion = (Velocity::zero(), GravityScale(1.0), Damping::default(), Sleeping::default(), Ccd::disabled());
    (RigidBody::Fixed, ColliderMassProperties::default(), surface, motion)
}

/// A prop that is not free has no velocity.
pub fn set_stance(prop: &mut EntityWorldMut, stance: Stance) {
    if stance != Stance::Free {
        prop.insert(Velocity::zero());
    }
    prop.insert(stance);
}

/// Gives a free prop `momentum`, in kg·m/s, at a point of the world.
pub fn push(prop: &mut EntityWorldMut, momentum: Vec3, point: Vec3) {
    let Ok((Stance::Free, substance, pose, collider, velocity)) =
        prop.get_components::<(&Stance, &Substance, &Transform, &Collider, &Velocity)>()
    else {
        return;
    };
    let mut mass = collider.raw.mass_properties(1.0);
    mass.set_mass(substance.mass, true);
    let turn = mass.world_inv_inertia(&pose.rotation) * (point - *pose * mass.local_com).cross(momentum);
    let linear = (velocity.linear + momentum / substance.mass).clamp_length_max(TOP_SPEED);
    let angular = (velocity.angular + turn).clamp_length_max(*limits::SPEED.end() as f32);
    prop.insert(Velocity { linear, angular });
}

fn stop_at_the_edge(mut props: Query<(&mut Stance, &mut Velocity, &Transform), Changed<Transform>>) {
    for (mut stance, mut velocity, pose) in &mut props {
        if *stance == Stance::Free && f64::from(pose.translation.abs().max_element()) > limits::WORLD_EDGE {
            (*stance, *velocity) = (Stance::Frozen, Velocity::zero());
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

fn hold_the_huge(mut props: Query<(&mut Stance, &mut Velocity, &Prop), Changed<Stance>>) {
    for (mut stance, mut velocity, prop) in &mut props {
        if *stance == Stance::Free && prop.pattern.entry.may_move().is_err() {
            (*stance, *velocity) = (Stance::Frozen, Velocity::zero());
        }
    }
}

fn apply_state(mut props: Query<(&Stance, &Substance, &Handling, &Passes, RapierParts), StateChanged>) {
    for (stance, substance, handling, passes, mut rapier) in &mut props {
        let gravity = substance.gravity * handling.weight;
        let is_filtered = *passes != Passes::default();
        rapier.body.set_if_neq(if *stance == Stance::Free { RigidBody::Dynamic } else { RigidBody::Fixed });
        rapier.mass.set_if_neq(ColliderMassProperties::Mass(substance.mass));
        rapier.friction.set_if_neq(Friction::coefficient(substance.friction));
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

fn damp_spin(mut props: Query<(Entity, &mut Damping, &Handling), Changed<Velocity>>, bodies: Bodies) {
    for (entity, mut damping, handling) in &mut props {
        let angular_damping = match handling.keeps_spin {
            true => 0.0,
            false if bodies.is_touching(entity) => ROLLING_DAMPING,
            false => AIR_DAMPING,
        };
        damping.set_if_neq(Damping { linear_damping: 0.0, angular_damping });
    }
}
