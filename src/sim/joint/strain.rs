//! A joint breaks when it bears more than its `breaks_at`.
//!
//! Rapier tells only what a joint bore in the last part of its step, which misses most jerks and blows. Those are found
//! from a prop's momentum: what gravity and contacts do not explain, its joints did.

use bevy::{
    ecs::{entity::EntityHashMap, system::SystemParam},
    prelude::*,
};
use bevy_rapier3d::{
    prelude::{Damping, GravityScale, RapierContextJoints, Sleeping, Velocity},
    rapier::dynamics::ImpulseJoint,
};

use super::{
    fastening::{Fastened, SUBSTEPS},
    loads::{GROUND, Loads, share_out},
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
/// For so many ticks a joint bears this factor more, since a load that is put on at once is overshot by as much.
const TAKING_UP: (u8, f32) = (10, 2.0);

type Motion<'a> =
    (&'a Stance, &'a Substance, &'a GravityScale, &'a Damping, &'a BeforeStep, &'a Velocity, &'a Sleeping);

#[derive(SystemParam)]
struct Momenta<'w, 's> {
    props: Query<'w, 's, Motion<'static>>,
    names: Res<'w, Names>,
    bodies: Bodies<'w, 's>,
}

impl Momenta<'_, '_> {
    /// The mean force of all of a free prop's joints over the last step.
    fn force_on(&self, entity: Entity) -> Option<Vec3> {
        let (stance, substance, gravity, damping, before, velocity, sleep) = self.props.get(entity).ok()?;
        let gained = (velocity.linear - before.velocity) * substance.mass - self.bodies.impulse_on(entity);
        let pull = Vec3::NEG_Y * GRAVITY * gravity.0 - velocity.linear * damping.linear_damping;
        (*stance == Stance::Free && !sleep.sleeping).then(|| gained / DT as f32 - pull * substance.mass)
    }

    fn weigh<'a>(&self, joints: impl Iterator<Item = &'a JointEntry>) -> Weighing {
        let (mut forces, mut props) = (vec![Vec3::ZERO], EntityHashMap::new());
        let mut index_of = |name: Option<&Name>| {
            let entity = self.names.get(name?)?;
            if !props.contains_key(&entity) {
                forces.push(self.force_on(entity)?);
                props.insert(entity, forces.len() - 1);
            }
            Some(props[&entity])
        };
        let ends = joints.map(|it| [Some(&it.a), it.b.as_ref()].map(|end| index_of(end).unwrap_or(GROUND)));
        let ends: Vec<_> = ends.collect();
        Weighing { loads: share_out(&forces, &ends), ends, props }
    }
}

struct Weighing {
    loads: Loads,
    /// Of each joint.
    ends: Vec<[usize; 2]>,
    /// The index of each free prop.
    props: EntityHashMap<usize>,
}

/// What was found in the tick before.
#[derive(Default)]
struct Earlier {
    /// Of each joint: what Rapier told, and for how many ticks it has held.
    joints: EntityHashMap<(f32, u8)>,
    /// Of each free prop.
    shared: EntityHashMap<Vec3>,
}

fn break_the_overloaded(
    fastened: Query<(Entity, &Joint, &Fastened)>,
    rapier: Single<&RapierContextJoints>,
    joints: Joints,
    momenta: Momenta,
    mut memory: Local<Earlier>,
    mut commands: Commands,
) {
    let earlier = std::mem::take(&mut *memory);
    let holding = fastened.iter().filter(|(_, joint, _)| !joint.has_snapped);
    let holding: Vec<_> = holding
        .filter_map(|(entity, joint, fastened)| Some((entity, &*joint.entry, rapier.impulse_joints.get(fastened.0?)?)))
        .collect();
    if holding.iter().all(|(_, entry, _)| entry.breaks_at.is_none()) {
        return;
    }
    let Weighing { loads, ends, props } = momenta.weigh(holding.iter().map(|&(_, entry, _)| entry));
    // Joints that hold a prop side by side share a jolt evenly. One that cannot break may have taken all of it.
    let (mut jolts, mut shares) = (vec![Vec3::ZERO; loads.shared.len()], vec![0.0; loads.shared.len()]);
    for (&prop, &index) in &props {
        jolts[index] = earlier.shared.get(&prop).map_or(Vec3::ZERO, |&before| loads.shared[index] - before);
        memory.shared.insert(prop, loads.shared[index]);
    }
    for (index, (_, entry, _)) in holding.iter().enumerate().filter(|(index, _)| loads.sole[*index].is_none()) {
        ends[index].iter().for_each(|&end| shares[end] += entry.breaks_at.map_or(f32::INFINITY, |_| 1.0));
    }
    for (index, &(entity, entry, own)) in holding.iter().enumerate() {
        let Some(limit) = entry.breaks_at else { continue };
        let (last, (before, age)) =
            (last_force(entry.kind, own), earlier.joints.get(&entity).copied().unwrap_or_default());
        memory.joints.insert(entity, (last, age.saturating_add(1)));
        // A jerk that happens to fall in that last part looks many times its size, but does so only once.
        let steady = last.min(before);
        let borne = |force| borne(entry, force, &joints).unwrap_or(0.0);
        let load = match loads.sole[index] {
            Some(force) => steady.max(borne(force)),
            None => steady + ends[index].map(|end| borne(jolts[end] / shares[end])).into_iter().fold(0.0, f32::max),
        };
        if load > limit * if age < TAKING_UP.0 { TAKING_UP.1 } else { 1.0 } {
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
