//! Rapier: its set-up, the terrain that it sees, and the questions that the rules ask of it.

mod bodies;
mod guard;
mod passing;
mod tiles;

use bevy::prelude::*;
use bevy_rapier3d::{
    plugin::{RapierContextInitialization, RapierTransformPropagateSet},
    prelude::*,
    rapier::dynamics::IntegrationParameters,
};
pub use bodies::{Bodies, BodyHit, Touch};
pub use guard::Before;
pub use passing::Passes;

use super::{clock::DT, step::Step};

pub(super) fn plugin(app: &mut App) {
    let context = RapierContextInitialization::InitializeDefaultRapierContext {
        integration_parameters: IntegrationParameters { normalized_max_linear_velocity: TOP_SPEED, ..default() },
        rapier_configuration: RapierConfiguration { gravity: Vec3::NEG_Y * GRAVITY, ..RapierConfiguration::new(1.0) },
    };
    app.insert_resource(TimestepMode::Fixed { dt: DT as f32, substeps: 1 });
    app.add_plugins(
        RapierPhysicsPlugin::<passing::Hooks>::default().in_fixed_schedule().with_custom_initialization(context),
    );
    // Bodies have no children, and Rapier's own propagation would walk every picture in the world each tick.
    app.configure_sets(FixedUpdate, RapierTransformPropagateSet.run_if(|| false));
    app.init_resource::<tiles::Tiles>().add_systems(
        FixedUpdate,
        (
            (passing::end_leaving, guard::remember, tiles::lay, show_poses).chain().in_set(Step::Prepare),
            allow_any_spin.after(PhysicsSet::SyncBackend).before(PhysicsSet::StepSimulation),
            (guard::against_terrain, guard::against_each_other).chain().in_set(Step::Guard),
            tiles::rebuild.in_set(Step::Rebuild),
        ),
    );
}

/// What props fall at, in m/s².
pub const GRAVITY: f32 = 9.8;
/// The fastest that a prop moves, in m/s.
pub const TOP_SPEED: f32 = 2000.0;

const TERRAIN: Group = Group::GROUP_1;
const BODY: Group = Group::GROUP_2;
/// For props and figures that things can meet.
pub const SOLID: CollisionGroups = CollisionGroups::new(BODY, Group::ALL);
pub const INTANGIBLE: CollisionGroups = CollisionGroups::new(Group::NONE, Group::NONE);

type Moved = (With<Collider>, Changed<Transform>);

/// Rapier reads `GlobalTransform`.
fn show_poses(mut bodies: Query<(&Transform, &mut GlobalTransform), Moved>) {
    for (pose, mut global) in &mut bodies {
        *global = (*pose).into();
    }
}

/// Rapier would otherwise cap a spin at 47 rad/s.
fn allow_any_spin(
    new: Query<&RapierRigidBodyHandle, Added<RapierRigidBodyHandle>>,
    mut set: Single<&mut RapierRigidBodySet>,
) {
    for handle in &new {
        if let Some(body) = set.bodies.get_mut(handle.0) {
            body.set_allow_fast_rotation(true);
        }
    }
}
