//! What has the keyboard and the mouse: the game, or one of the panels.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Screen>().init_resource::<KeyboardClaimed>();
}

#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub enum Screen {
    #[default]
    Play,
    /// With the text that its line starts with.
    Chat(&'static str),
    Inventory,
    Spawn,
    Workshop,
    Menu(Page),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Page {
    Title,
    Pause,
    Worlds,
    Challenges,
    Settings,
    Controls,
    Mods,
    Verdict,
}

/// A panel is taking keys as text, or waiting for one to bind.
#[derive(Resource, Default)]
pub struct KeyboardClaimed(pub bool);
