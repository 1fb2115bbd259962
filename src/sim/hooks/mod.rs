//! Where mods join in. A game without them has no hooks, and every question gets the game's own answer.

mod bytes;
mod calls;
mod effects;
mod interface;
mod questions;
mod shelf;
mod shelves;
mod storage;
mod timers;

use bevy::prelude::*;
pub use bytes::Bytes;
pub use calls::AskMods;
pub use effects::{Caption, MOST_WAITING, ModEffects, ModHud, ModObject, Sound, Spark, Visual};
pub use interface::{Hooks, Landing, ModHooks, ModThrow, Permit, PlayerAction};
pub use questions::{ClearShot, Clearance, HurtsObject, MayChange, MayDraw, TakesOver, WhichMayChange};
pub use shelves::Change;
pub use storage::{ModData, ModStorage, SavedEntity};
pub use timers::NodeTimer;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ModStorage>().add_plugins((calls::plugin, effects::plugin));
}
