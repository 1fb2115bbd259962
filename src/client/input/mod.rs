//! Turns keys, the mouse and gamepads into intents and changes of screen.

mod bindings;
mod buttons;
mod shortcuts;
mod steering;

use bevy::prelude::*;
pub use bindings::{Action, Binding, Bindings};
pub use buttons::Buttons;
pub use shortcuts::station;

use super::Frame;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(bindings::plugin);
    app.add_systems(
        Update,
        (steering::look, steering::press, steering::hold, shortcuts::obey).chain().in_set(Frame::Input),
    );
}
