//! Standing figures: the bodies of players, and dummies.

mod body;
mod dummy;
mod falling;
mod health;
mod room;

use bevy::prelude::*;
pub use body::{EYES, FALLING, Figure, LeftAt, TOP_FALLING_SPEED};
pub use dummy::{Dummy, DummyRecovery, dummy};
pub use falling::Footing;
pub use health::{Blow, FULL_HEALTH, Health, Wounds};
pub use room::{FiguresComeUp, RoomFinder, way_out};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((dummy::plugin, falling::plugin, room::plugin));
}
