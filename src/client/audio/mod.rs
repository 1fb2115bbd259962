//! Sounds for what happens, from where it happens. With no audio device they are dropped unheard.

mod events;
mod library;
mod panning;
mod player;
mod voices;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((library::plugin, panning::plugin, voices::plugin, events::plugin, player::plugin));
}
