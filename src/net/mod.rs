//! Carries cues up to a server, and its view down to each client.
//!
//! The transport is QUIC, by `quinn`. Figures, props, arrows and drops are replicated by `bevy_replicon`, from a world
//! of the server's own that is filled from the game's view, so serving never changes what happens in the game.

mod media;
mod remote;
mod server;
#[cfg(test)]
mod tests;
mod transport;
mod wire;

pub use remote::{Joining, Progress, Remote};
pub use server::{Hosting, Server};
pub use transport::{DEFAULT_PORT, forget_server};
pub use wire::{Denial, HostError, JoinError, Listed, check_name};
