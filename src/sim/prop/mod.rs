//! Props: things that Rapier moves. How they are thrown is the thrower's business.

mod body;
mod collider;
mod held;
mod life;
mod looks;
mod shatter;
mod target;

use bevy::prelude::*;
pub use body::{Handling, Stance, Substance, push, set_stance};
pub use held::{carried, grab, wear};
pub use life::{Absence, Prop, Shelf, copy_name, place, put_back, shelve, spawn};
pub use looks::Looks;
pub use shatter::strike;
pub use target::score;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shelf>().add_plugins((body::plugin, held::plugin, shatter::plugin, target::plugin));
}
