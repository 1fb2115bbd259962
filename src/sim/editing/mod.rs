//! What an editor does to a running world.

mod definitions;
mod rebuild;
mod things;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((things::plugin, definitions::plugin, rebuild::plugin));
}
