//! The command line.

mod check;
mod commands;
mod convert;
mod export;
mod failure;
mod options;
mod play;
mod reel;
mod render;
mod signals;
mod simulate;
mod solve;

pub use commands::run;
