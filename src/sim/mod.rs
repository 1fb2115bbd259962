//! All the rules. Nothing here knows of windows, GPUs or files.

pub mod bow;
pub mod cast;
pub mod chat;
pub mod clock;
mod editing;
pub mod figure;
pub mod hooks;
pub mod intent;
pub mod item;
pub mod journal;
pub mod physics;
pub mod player;
pub mod projectile;
pub mod prop;
pub mod report;
pub mod spectacle;
pub mod step;
pub mod thrower;
pub mod world;

use bevy::prelude::*;

/// Needs the `Content` and `Settings` resources, and a stage that sets up terrain and a player.
pub fn plugin(app: &mut App) {
    app.add_plugins((step::plugin, clock::plugin, journal::plugin, cast::plugin, world::plugin, physics::plugin));
    app.add_plugins((figure::plugin, item::plugin, player::plugin, prop::plugin, thrower::plugin));
    app.add_plugins((projectile::plugin, bow::plugin, chat::plugin, intent::plugin, hooks::plugin));
}
