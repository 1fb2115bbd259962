//! What an editor does to a running world.

mod definitions;
mod joints;
mod making_room;
mod rebuild;
mod things;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((things::plugin, joints::plugin, definitions::plugin, rebuild::plugin, making_room::plugin));
}
