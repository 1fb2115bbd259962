//! The order of a tick. Each step belongs to one feature, so no two systems have an open order.

use bevy::prelude::*;
use bevy_rapier3d::plugin::PhysicsSet;

pub(super) fn plugin(app: &mut App) {
    use Step::*;
    let before_rapier = (Walk, Dig, Patrol, Pose, Steer, Body, Prepare).chain();
    let rapier = (PhysicsSet::SyncBackend, PhysicsSet::StepSimulation, PhysicsSet::Writeback).chain();
    let after_rapier =
        (Guard, Clock, Daylight, Strain, Contact, Flight, Shatter, Launch, Sequence, Hooks, Revive, Settle);
    let passing_time = (before_rapier, rapier, after_rapier.chain()).chain();
    let passing_time = passing_time.run_if(resource_equals(Pace::Running));
    let edits = (Support, WorldEdit, Rebuild, Loosen).chain();
    app.init_resource::<Pace>()
        .configure_sets(FixedUpdate, (Cue, Intent, Witness, passing_time, edits, Judge, Record, Keep).chain());
}

#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    /// A scene's cues join the intents.
    Cue,
    Intent,
    /// The intents, and the blocks that they changed, are recorded.
    Witness,
    Walk,
    Dig,
    Patrol,
    /// Worn and carried props follow their figures.
    Pose,
    /// Throws and followers set velocities.
    Steer,
    /// Props' own state becomes Rapier's components.
    Body,
    Prepare,
    /// After Rapier's step, catches what moved too fast for it.
    Guard,
    /// From here on the clock shows the end of the tick.
    Clock,
    Daylight,
    /// Finds the props that were struck hard enough to break.
    Strain,
    /// Thrown props act on their hits and arrivals.
    Contact,
    Flight,
    Shatter,
    /// Wind-ups end in shots.
    Launch,
    /// Delayed steps of throws come due.
    Sequence,
    Hooks,
    Revive,
    /// Drops fall and are picked up.
    Settle,
    /// Torches and plants come off blocks that have gone.
    Support,
    /// The tick's block changes become messages.
    WorldEdit,
    Rebuild,
    Loosen,
    /// A challenge is won or lost.
    Judge,
    /// The tick's events become messages.
    Record,
    /// The state is whole, and may be saved.
    Keep,
}

/// Whether time passes in this run of the schedule. The cue `Still` holds it.
#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub enum Pace {
    #[default]
    Running,
    Held,
}
