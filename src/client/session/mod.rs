//! The link to the game: cues go in, it ticks, and its view comes out.
//!
//! There is either a `LocalGame`, which may be hosted, or a `Guest` in a game that runs on a server.

mod delivery;
mod following;
mod game;
mod glimpsing;
mod guest;
mod hosting;
mod joining;
mod last_shot;
mod mirroring;
mod pace;
mod playing;
mod replaying;
mod saving;
mod switching;
#[cfg(test)]
mod tests;
mod ticking;
mod tools;

use bevy::prelude::*;
pub(super) use pace::Pace;
pub use playing::Playing;
pub(super) use tools::GameTools;

use super::company;

/// Runs the game that [`Playing::install`] puts in the app.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins(company::plugin);
    app.add_plugins((game::plugin, delivery::plugin, ticking::plugin, replaying::plugin, mirroring::plugin));
}

/// What only a game in a window needs.
pub(super) fn interactive_plugin(app: &mut App) {
    app.add_plugins((switching::plugin, pace::plugin, saving::plugin));
    app.add_plugins((hosting::plugin, joining::plugin, following::plugin));
}
