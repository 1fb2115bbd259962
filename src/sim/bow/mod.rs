//! Bows, and whatever else throws items: the sling and the spear.

mod aim;
mod ammunition;
mod shot;
mod state;
mod state_machine;

pub use aim::{Shot, launch_speed};
pub use ammunition::find_ammunition;
use bevy::prelude::*;
pub use state::{BowState, BowStates};
pub use state_machine::{BowPressed, BowReleased};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((state_machine::plugin, shot::plugin));
}
