//! Sets Rapier up, and orders its step among our own systems.

use bevy::prelude::*;
use bevy_rapier3d::{
    plugin::{RapierContextInitialization, RapierTransformPropagateSet},
    prelude::*,
    rapier::dynamics::IntegrationParameters,
};

use super::{before, far, guard, passing, poses, seams, sharing, tiles};
use crate::sim::{
    clock::{ClockAdvances, DT},
    phase::Phase,
    world::AnnounceEdits,
};

pub(in crate::sim) fn plugin(app: &mut App) {
    let context = RapierContextInitialization::InitializeDefaultRapierContext {
        integration_parameters: IntegrationParameters { normalized_max_linear_velocity: TOP_SPEED, ..default() },
        rapier_configuration: RapierConfiguration {
            gravity: Vec3::NEG_Y * GRAVITY,
            force_update_from_transform_changes: true,
            ..RapierConfiguration::new(1.0)
        },
    };
    let rapier = RapierPhysicsPlugin::<passing::PassFilter>::default().in_fixed_schedule();
    app.insert_resource(TimestepMode::Fixed { dt: DT as f32, substeps: 1 });
    app.add_plugins((seams::plugin, rapier.with_custom_initialization(context))).init_resource::<tiles::Tiles>();

    app.register_required_components::<before::BeforeStep, far::Remainder>();
    let sets = (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback);
    app.configure_sets(FixedUpdate, sets.chain().in_set(PhysicsStep));
    app.configure_sets(FixedUpdate, PhysicsStep.before(ClockAdvances).in_set(Phase::Physics));
    // Bodies have no children, so Rapier's own propagation would be wasted, and `poses` does its writing back.
    app.configure_sets(FixedUpdate, RapierTransformPropagateSet.run_if(|| false));
    app.configure_sets(FixedUpdate, PhysicsSet::Writeback.run_if(|| false));

    app.configure_sets(FixedUpdate, Fastening.before(PhysicsSet::StepSimulation).in_set(PhysicsStep));
    let prepare = (
        passing::end_leaving,
        passing::filter_riders,
        before::remember,
        before::sweep_unless_needless,
        tiles::lay,
        poses::send,
    )
        .chain();
    let step = (
        prepare.before(PhysicsSet::SyncBackend),
        (allow_any_spin, sharing::choose_threads).chain().after(PhysicsSet::SyncBackend).before(Fastening),
        (poses::receive, far::mend_rounding, guard::against_terrain, guard::against_each_other)
            .chain()
            .after(PhysicsSet::Writeback),
    );
    app.add_systems(FixedUpdate, step.in_set(PhysicsStep));
    app.add_systems(FixedUpdate, tiles::rebuild.after(AnnounceEdits).in_set(Phase::WorldEdits));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct PhysicsStep;

/// Rapier has every body, and is about to take its step.
#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fastening;

/// On a body whose spin the rules turn themselves. Rapier's own gyroscopic step blows up at a golf disc's spin.
#[derive(Component, Debug, Default)]
pub struct Precesses;

/// What props fall at, in m/s².
pub const GRAVITY: f32 = 9.8;
/// The fastest that a prop moves, in m/s.
pub const TOP_SPEED: f32 = 2000.0;

/// Rapier would otherwise cap a spin at 47 rad/s.
fn allow_any_spin(
    new: Query<(&RapierRigidBodyHandle, Has<Precesses>), Added<RapierRigidBodyHandle>>,
    mut set: Single<&mut RapierRigidBodySet>,
) {
    for (handle, precesses) in &new {
        if let Some(body) = set.bodies.get_mut(handle.0) {
            body.set_allow_fast_rotation(true);
            body.enable_gyroscopic_forces(body.gyroscopic_forces_enabled() && !precesses);
        }
    }
}
