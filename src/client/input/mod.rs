//! Turns keys, the mouse and gamepads into cues and changes of screen.
//!
//! All that the devices report joins one queue. `routing` takes it from there in order and says whom each event is
//! for, and everything else reads those [`Routed`] messages. What a frame cannot take waits for the next.

mod bindings;
mod buttons;
mod event;
mod focus;
mod gripping;
mod pacing;
mod routing;
mod shortcuts;
mod steering;
mod wheel;

use bevy::prelude::*;
pub use bindings::{Action, Binding, Bindings};
pub use buttons::{Buttons, Presses};
pub use event::{DeviceEvent, Receiver, Routed};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((bindings::plugin, buttons::plugin, routing::plugin, steering::plugin, shortcuts::plugin));
}
