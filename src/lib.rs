//! Overarm, a 3D throwing sandbox.
//!
//! Each layer imports only from those listed after it:
//!
//! - `cli`: one file a command.
//! - `client`: turns devices into intents, and the view into pictures and sound.
//! - `opening`: gathers what a game starts from.
//! - `mods`: Luanti's Lua API, over the simulation's hooks.
//! - `stage`: sets a scene up, plays its cues, records, traces, saves and restores.
//! - `view`: what there is to show, published after each tick.
//! - `sim`: all the rules.
//! - `data`: typed definitions and their file formats.

// The lower layers hold much that only the client asks for. The default build still finds what nothing uses.
#![cfg_attr(not(feature = "client"), allow(dead_code, unused_imports))]

#[cfg(feature = "bench")]
pub mod bench;
mod cli;
#[cfg(feature = "client")]
mod client;
mod data;
mod mods;
mod net;
mod opening;
mod sim;
mod stage;
mod view;

pub use cli::run;
