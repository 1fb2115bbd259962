//! Turns keys, the mouse and gamepads into cues and changes of screen.

mod bindings;
mod buttons;
mod shortcuts;
mod steering;

use bevy::prelude::*;
pub use bindings::{Action, Binding, Bindings};
pub use buttons::Buttons;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((bindings::plugin, steering::plugin, shortcuts::plugin));
}
