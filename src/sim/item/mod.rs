//! Items: in inventories, on the crafting grid, and lying in the world.

mod arrange;
mod craft;
mod drops;
mod give;
mod inventory;
mod pick_up;
mod settle;
mod support;
pub mod wear;

use bevy::prelude::*;
pub use drops::{Drop, Drops, Origin, Rest};
pub use give::Give;
pub use inventory::{Inventory, Serials, heap_up};
pub use support::{DropUnsupported, support};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Drops>().add_plugins((inventory::plugin, give::plugin, arrange::plugin, craft::plugin));
    app.add_plugins((settle::plugin, pick_up::plugin, support::plugin));
}
