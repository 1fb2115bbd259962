//! What has the keyboard and the mouse: the game, or one of the panels.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Screen>().init_resource::<Claim>().init_resource::<LaidOut>();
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
    Host,
    Join,
    Players,
    Verdict,
}

/// The presses that the open panel takes for itself, whatever they are bound to.
#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub enum Claim {
    #[default]
    Nothing,
    /// Every key, as text.
    Typing,
    /// The next key or button, to bind it.
    NextPress,
}

/// The screen that the panels last showed, and in how many passes running.
#[derive(Resource, Default)]
pub struct LaidOut {
    screen: Screen,
    passes: u8,
}

impl LaidOut {
    pub fn count(&mut self, screen: Screen) {
        *self = Self { screen, passes: self.passes_of(screen).saturating_add(1) };
    }

    pub fn passes_of(&self, screen: Screen) -> u8 {
        if self.screen == screen { self.passes } else { 0 }
    }
}
