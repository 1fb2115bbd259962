//! Saved worlds. A save is taken between two ticks and written, as one transaction, on another thread.

mod chunks;
mod error;
mod figures;
mod loose;
mod migration;
mod packing;
mod projectiles;
mod props;
mod saving;
mod snapshot;
mod state;
mod store;
mod writer;

pub use error::{Damage, SaveError};
pub(super) use saving::{begin, finish, plugin, resume, save_if_overdue, unpack_into};
pub(super) use snapshot::Snapshot;
pub use store::{Opened, world_names};
pub(super) use writer::Writer;
