//! Sets a scene up, plays its cues, traces, saves and restores.

mod as_scene;
mod attempt;
mod forecast;
mod game;
mod glimpse;
mod heap;
mod recording;
pub mod save;
mod schematic_command;
mod script;
mod set_up;
mod solver;
#[cfg(test)]
pub mod tests;
pub mod trace;

pub use forecast::{Forecast, Mark, throw_from_home};
pub use game::{Game, GameSetup, Moment, keep_to_one_thread};
pub use glimpse::Glimpse;
pub use solver::{Route, Unsolvable, solve};
