//! Runs a prop's thrower: movement, rotation, cessation, disposition, consequences.

mod actions;
mod agenda;
mod arrival;
mod command;
mod follow;
mod hits;
mod home;
mod launch;
mod rezzer;
mod state;
mod steer;
mod target;
mod tasks;

pub use agenda::Agenda;
use bevy::prelude::*;
pub use command::obey;
pub use follow::Following;
pub use home::{bring_back, forget, reset};
pub use launch::{interrupt, throw_by_hand};
pub use state::{Leg, Thrown};

use super::step::Step;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Agenda>().add_observer(follow::enlist).add_systems(
        FixedUpdate,
        (
            (steer::steer, follow::follow).chain().in_set(Step::Steer),
            (hits::find.pipe(hits::act), arrival::find.pipe(arrival::act)).chain().in_set(Step::Contact),
            tasks::run_due.in_set(Step::Sequence),
        ),
    );
}
