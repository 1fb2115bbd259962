//! Runs a prop's thrower: movement, rotation, cessation, disposition, consequences.

mod agenda;
mod arc;
mod arrival;
mod axes;
mod cargo;
mod command;
mod dispositions;
mod follow;
mod hits;
mod home;
mod launch;
mod moves;
mod prompt;
mod requests;
mod rezzer;
mod script;
mod sequencing;
mod speeds;
mod state;
mod steer;
mod target;
mod toss;
mod wind_up;

pub use agenda::Agenda;
pub use arrival::Arrivals;
use bevy::prelude::*;
pub use dispositions::Speak;
pub use follow::Following;
pub use home::{BringBack, Reset};
pub use moves::Moving;
pub use requests::{Cause, Interrupt, Obey, StartThrow};
pub use sequencing::Sequencing;
pub use state::{Leg, Thrown, ThrownBy};
pub use steer::SteerThrown;
pub use toss::Toss;
pub use wind_up::Performance;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((command::plugin, launch::plugin, rezzer::plugin, steer::plugin, follow::plugin));
    app.add_plugins((wind_up::plugin, prompt::plugin, moves::plugin, cargo::plugin));
    app.add_plugins((hits::plugin, arrival::plugin, dispositions::plugin, sequencing::plugin, home::plugin));
}
