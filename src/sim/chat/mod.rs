//! Lines of chat: talk, palette commands, and the commands that start with a slash.

mod arguments;
mod command;
mod own_player;
mod say;
mod the_world;

pub use arguments::Places;
use bevy::prelude::*;
pub use command::{AddChatCommand, Answer, Invocation, Usage};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((say::plugin, command::plugin, own_player::plugin, the_world::plugin));
}
