//! All the rules. Nothing here knows of windows, GPUs or files.

pub mod actor;
pub mod archetypes;
pub mod bow;
pub mod chat;
pub mod clock;
pub mod destruction;
mod editing;
pub mod figure;
pub mod hands;
pub mod hooks;
pub mod intent;
pub mod item;
pub mod joint;
pub mod journal;
pub mod names;
pub mod phase;
pub mod physics;
pub mod player;
pub mod presence;
pub mod privileges;
pub mod projectile;
pub mod prop;
pub mod refusal;
mod report;
pub mod staging;
pub mod threads;
pub mod thrower;
pub mod world;

use bevy::prelude::*;

/// Needs the `Content` and `Settings` resources, and a stage that sets up terrain. Each feature uses only those that
/// are added before it.
pub fn plugin(app: &mut App) {
    app.init_resource::<threads::Threads>();
    app.add_plugins((phase::plugin, clock::plugin, names::plugin, actor::plugin, privileges::plugin));
    app.add_plugins((journal::plugin, intent::plugin));
    app.add_plugins((world::plugin, hooks::plugin, physics::plugin, figure::plugin, player::plugin, item::plugin));
    app.add_plugins((prop::plugin, joint::plugin, thrower::plugin, destruction::plugin));
    app.add_plugins((projectile::plugin, bow::plugin, hands::plugin));
    app.add_plugins((chat::plugin, editing::plugin, staging::plugin, presence::plugin, report::plugin));
}
