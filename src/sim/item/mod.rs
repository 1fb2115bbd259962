//! Items: in the inventory, on the crafting grid, and lying in the world.

mod craft;
mod drops;
mod inventory;
mod settle;
mod support;
pub mod wear;

use bevy::prelude::*;
pub use craft::craft;
pub use drops::{Drop, Drops, Origin, Rest};
pub use inventory::{Inventory, heap_up};
pub use settle::{give, scatter, toss};
pub use support::support;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Inventory>().init_resource::<Drops>().add_plugins((settle::plugin, support::plugin));
}
