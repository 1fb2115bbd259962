//! Where mods join in. A game without them has no hooks, and every question gets the game's own answer.

mod calls;
mod effects;
mod interface;
mod questions;

use bevy::prelude::*;
pub use calls::AskMods;
pub use effects::{Caption, MOST_WAITING, ModEffects, ModHud, ModObject, Sound, Spark, Visual};
pub use interface::{Hooks, Landing, ModHooks, ModStorage, ModThrow, Permit, PlayerAction};
pub use questions::{ClearShot, Clearance, HurtsObject, MayChange, MayDraw, TakesOver, WhichMayChange};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ModStorage>().add_plugins((calls::plugin, effects::plugin));
}
