//! Turns devices into intents, and the game's state into pictures and sound. It knows no rules.

mod assets;
mod audio;
mod camera;
mod input;
mod language;
mod launch;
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

/// What opens when nothing is asked for.
pub const FIRST_WORLD: &str = "default";
pub const FIRST_SCENE: &str = "playground";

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
