//! Standing figures: the player's body, and the dummies that stand in for other people.

mod body;
mod health;
mod player;

use bevy::prelude::*;
pub use body::{EYES, Figure, HALF_WIDTH, HEIGHT, place_dummy, spawn};
pub use health::{FULL_HEALTH, Health, Punch, punch};
pub use player::{Controls, Player, player_figure};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(health::plugin);
}
