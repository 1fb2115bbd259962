//! QUIC connections, on a thread of their own. The game only ever looks into their queues.

mod dialer;
mod identity;
mod link;
mod listener;
mod worker;

pub use dialer::{DEFAULT_PORT, Dialer, forget_server};
pub use identity::{hex, random_bytes, sha256};
pub use link::Link;
pub use listener::{Knock, Listener};
