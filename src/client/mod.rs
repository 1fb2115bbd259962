//! Turns devices into cues, and the view into pictures and sound. It knows no rules.
//!
//! Only `session` holds a game. It plays what is put in the `outbox`, and copies the view into this app's world, where
//! everything else reads it: directly, or through the parameters in `shown`.

mod assets;
mod audio;
mod camera;
mod company;
mod differences;
mod draft;
mod error;
mod frame;
mod importing;
mod input;
mod language;
mod launch;
mod notices;
mod open;
mod outbox;
mod own_files;
mod ownership;
mod photograph;
mod playing_as;
mod preferences;
mod profile;
mod progress;
mod reload;
pub mod render;
mod replay;
mod screen;
mod selection;
mod session;
mod shaking;
mod shirts;
mod shown;
#[cfg(test)]
mod tests;
mod ui;
mod window;

pub use audio::Soundtrack;
pub use error::ClientError;
pub use launch::{play, require_display};
pub use open::{FIRST_WORLD, world_from_the_playground};
#[cfg(feature = "bench")]
pub use photograph::Studio;
pub use photograph::{Shoot, photograph};
pub use preferences::Preferences;
pub use session::Playing;
