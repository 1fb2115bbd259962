//! Turns devices into intents, and the game's state into pictures and sound. It knows no rules.

mod assets;
mod audio;
mod camera;
mod input;
mod language;
mod launch;
mod motion;
mod notices;
mod photograph;
mod playing;
mod preferences;
mod progress;
mod reload;
pub mod render;
mod screen;
mod switching;
mod ui;
mod window;

use bevy::prelude::*;
pub use launch::{play, require_display};
pub use photograph::{Shoot, photograph};
pub use playing::Playing;
pub use preferences::Preferences;

use crate::{
    data::folders,
    opening::{Opening, Script},
};

/// What opens when nothing is asked for.
pub const FIRST_WORLD: &str = "default";
/// A saved world, which is made from the playground if it is new. With none, it is the playground unsaved.
pub fn world_from_the_playground(world: Option<String>) -> Opening {
    Opening { script: Script::Origin(folders::find_scene("playground".as_ref())), world }
}

/// The order of a frame. The panels follow it, and what they ask for is done in the next.
#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Frame {
    Input,
    Switch,
    Simulate,
    Aim,
    Draw,
    Show,
}
