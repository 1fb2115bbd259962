//! What happened in a tick, as one stream in order of time, for the trace, the picture and the sound.

mod event;
pub mod report;
mod writing;

pub use event::{Event, Happened, Struck};
pub(super) use writing::plugin;
pub use writing::{Announce, Journal, TickEvents};
