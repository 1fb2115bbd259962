//! The order of a tick. Within a phase, a feature orders its own systems, and after those of the features that it uses.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    use Phase::*;
    let passing_time = (Movement, Steering, Physics, Flight, Impacts, Sequences, Mods, Settling).chain();
    let passing_time = passing_time.run_if(resource_equals(Pace::Running));
    app.init_resource::<Pace>().configure_sets(FixedUpdate, (Intents, passing_time, WorldEdits, Publishing).chain());
}

#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    /// What the players ask for is carried out, in order.
    Intents,
    /// Players walk and dig.
    Movement,
    /// Props that patrol, are held, are thrown or follow someone are given their poses and velocities.
    Steering,
    /// Rapier takes its step. From its end the clock shows the end of the tick.
    Physics,
    /// Projectiles find what is in their way.
    Flight,
    /// Hits and arrivals take effect. Joints, blocks and fragile props break.
    Impacts,
    /// Bows' wind-ups and the delayed steps of throws come due.
    Sequences,
    Mods,
    /// The fallen get up, and drops fall and are picked up.
    Settling,
    /// Fallen blocks settle, water flows, and whatever rested on a changed block follows suit.
    WorldEdits,
    /// The state is whole. It is judged, shown and saved.
    Publishing,
}

/// Whether time passes in this run of the schedule. The cue `Still` holds it.
#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub enum Pace {
    #[default]
    Running,
    Held,
}
