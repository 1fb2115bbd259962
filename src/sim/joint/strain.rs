//! A joint breaks when it bears more than its `breaks_at`.
//!
//! Rapier tells only what a joint bore in the last part of its step, which misses most jerks and blows. Those are found
//! from a prop's momentum: what gravity and contacts do not explain, its joints did.

use std::collections::HashMap;

use bevy::{
    ecs::{entity::EntityHashMap, system::SystemParam},
    prelude::*,
};
use bevy_rapier3d::{
    prelude::{GravityScale, RapierContextJoints, Sleeping, Velocity},
    rapier::dynamics::ImpulseJoint,
};

use super::{
    fastening::{Fastened, SUBSTEPS},
    lookup::Joints,
    snapping::Snap,
    state::Joint,
};
use crate::{
    data::{
        Name,
        scene::{JointEntry, JointKind},
    },
    sim::{
        clock::DT,
        names::Names,
        phase::Phase,
        physics::{BeforeStep, Bodies, GRAVITY},
        prop::{FindBlows, Stance, Substance},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, break_the_overloaded.in_set(Straining).before(FindBlows).in_set(Phase::Impacts));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Straining;

/// A rope with less slack than this many metres is taut.
const TAUT: f32 = 0.02;

type Motion<'a> = (&'a Stance, &'a Substance, &'a GravityScale, &'a BeforeStep, &'a Velocity, &'a Sleeping);

#[derive(SystemParam)]
struct Momenta<'w, 's> {
    props: Query<'w, 's, Motion<'static>>,
    names: Res<'w, Names>,
    bodies: Bodies<'w, 's>,
}

impl Momenta<'_, '_> {
    /// The mean force of all of a free prop's joints over the last step.
    fn force_on(&self, name: &Name) -> Option<Vec3> {
        let entity = self.names.get(name)?;
        let (stance, substance, gravity, before, velocity, sleep) = self.props.get(entity).ok()?;
        let gained = (velocity.linear - before.velocity) * substance.mass - self.bodies.impulse_on(entity);
        let weight = Vec3::NEG_Y * GRAVITY * gravity.0 * substance.mass;
        (*stance == Stance::Free && !sleep.sleeping).then(|| gained / DT as f32 - weight)
    }
}

fn break_the_overloaded(
    fastened: Query<(Entity, &Joint, &Fastened)>,
    rapier: Single<&RapierContextJoints>,
    joints: Joints,
    momenta: Momenta,
    mut last_forces: Local<EntityHashMap<f32>>,
    mut commands: Commands,
) {
    let earlier = std::mem::take(&mut *last_forces);
    let holding = || fastened.iter().filter(|(_, joint, _)| !joint.has_snapped);
    // A prop's joints share a blow evenly. One that cannot break may have taken all of it.
    let mut shares = HashMap::<&Name, f32>::new();
    for (_, Joint { entry, .. }, _) in holding() {
        for prop in entry.props() {
            *shares.entry(prop).or_default() += if entry.breaks_at.is_some() { 1.0 } else { f32::INFINITY };
        }
    }
    for (entity, Joint { entry, .. }, Fastened(handle)) in holding() {
        let Some((limit, own)) = entry.breaks_at.zip(handle.and_then(|it| rapier.impulse_joints.get(it))) else {
            continue;
        };
        let jolts = entry.props().filter_map(|prop| borne(entry, momenta.force_on(prop)? / shares[prop], &joints));
        // A jerk that happens to fall in that last part looks many times its size, but does so only once.
        let last = last_force(entry.kind, own);
        let steady = last.min(earlier.get(&entity).copied().unwrap_or(0.0));
        last_forces.insert(entity, last);
        if jolts.fold(steady, f32::max) > limit {
            commands.trigger(Snap { joint: entity });
        }
    }
}

/// How much of a force a joint can have given.
fn borne(entry: &JointEntry, force: Vec3, joints: &Joints) -> Option<f32> {
    match entry.kind {
        JointKind::Weld | JointKind::Ball | JointKind::Hinge { .. } | JointKind::Slider { .. } => Some(force.length()),
        JointKind::Rope { .. } => {
            let [near, far] = joints.ends(entry)?;
            let (along, span) = (far - near).normalize_and_length();
            (span > entry.length() - TAUT).then(|| force.dot(along).abs())
        }
        // Its force changes smoothly.
        JointKind::Spring { .. } => None,
    }
}

fn last_force(kind: JointKind, joint: &ImpulseJoint) -> f32 {
    let locked = Vec3::new(joint.impulses[0], joint.impulses[1], joint.impulses[2]);
    let along = joint.data.limits[0].impulse + joint.data.motors[0].impulse;
    let impulse = match kind {
        JointKind::Weld | JointKind::Ball | JointKind::Hinge { .. } => locked,
        JointKind::Slider { .. } | JointKind::Rope { .. } | JointKind::Spring { .. } => locked.with_x(along),
    };
    impulse.length() * SUBSTEPS as f32 / DT as f32
}
