//! A game on a server, as one client knows it: its own player a little ahead of the server, and all else a little behind.

mod clock;
mod connection;
mod inbox;
mod joined;
mod knowledge;
mod outgoing;
mod prediction;
mod replication;
mod report;
mod scenery;
mod shots;
mod track;

pub use connection::{Joining, Progress, Remote};
