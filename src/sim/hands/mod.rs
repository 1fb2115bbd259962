//! What a player's hands do within reach: use what they hold, strike, dig, build, and pick up, catch and throw props.

mod digging;
mod grab;
mod placing;
mod pointing;
mod striking;
mod throwing;
mod use_button;

use bevy::prelude::*;
pub use digging::Digging;
pub use pointing::{Pointed, Pointing};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((use_button::plugin, striking::plugin, digging::plugin, placing::plugin, grab::plugin));
    app.add_plugins(throwing::plugin);
}
