//! A player's body: its controls, its mode, walking, and waking up at home.

mod building;
mod controls;
mod mode;
mod shirt;
mod spawn;
mod walk;

use bevy::prelude::*;
pub use building::Builder;
pub use controls::Controls;
pub use mode::Mode;
pub use shirt::Shirt;
pub use spawn::{Home, Recovery, Teleport, spawn};
pub use walk::{Physique, Walker, Walking, walk_once};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((controls::plugin, mode::plugin, walk::plugin, spawn::plugin, shirt::plugin));
}
