//! Arrows and slung stacks. They are not rigid bodies: each follows a closed form, swept every tick.

mod aftermath;
mod airspace;
mod cutting;
mod despawning;
mod effects;
mod explosion;
mod flight;
mod hindsight;
mod hit;
mod impact;
mod payload;
mod shelter;
mod spawning;
mod sticking;
mod sweep;

use bevy::prelude::*;
pub use flight::Flight;
pub use hindsight::Lag;
pub use payload::{Payload, Projectile, Shooter};
pub use spawning::{Launch, Launched};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((spawning::plugin, hindsight::plugin, sweep::plugin, cutting::plugin, impact::plugin));
    app.add_plugins((effects::plugin, explosion::plugin, aftermath::plugin, sticking::plugin, despawning::plugin));
}
