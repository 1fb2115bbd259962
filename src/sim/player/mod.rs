//! What the player does with legs and bare hands.

mod building;
mod hands;
mod room;
mod walk;

use bevy::prelude::*;
pub use building::{build, dig};
pub use hands::{Digging, Pointed, place, pointed, strike};
pub use room::{move_to, room_near};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((walk::plugin, hands::plugin));
}
