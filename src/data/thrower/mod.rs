//! A thrower: how a prop flies and what it does afterwards. RON and the `*thrower` notecard are two
//! spellings of this one model. Vectors have Second Life's axes: x forward, y left, z up.
//!
//! `table.rs` declares every field. Its notecard entries, its limits and its row in the form follow from there.

mod action;
mod advice;
mod card;
mod card_advice;
mod files;
pub mod form;
mod irregular;
mod losses;
mod notecard;
mod parts;
mod queries;
mod schema;
mod table;
#[cfg(test)]
mod tests;

pub use action::Action;
pub use parts::{Flight, Receiver, Target, Throw};
pub use table::{Air, Frame, Matrix, Rezzer, Thrower, VERSION};
