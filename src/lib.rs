//! Overarm, a 3D throwing sandbox.
//!
//! Each layer imports only from those listed after it:
//!
//! - `cli`: one file a command; assembles an `App`.
//! - `client`: turns devices into intents, and state into pictures.
//! - `stage`: sets a scene up, plays its cues, traces, saves and restores.
//! - `sim`: all the rules.
//! - `data`: typed definitions and their file formats.

mod cli;
mod data;
mod sim;
mod stage;

pub use cli::run;
