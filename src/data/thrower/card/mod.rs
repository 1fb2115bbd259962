//! The text of a `*thrower` notecard: keys, each with its values. What they mean is the table's business.

mod entries;
mod key;
mod read;
mod value;
mod write;

pub use entries::Card;
pub use key::{Heading, Key, Slot};
pub use value::Value;
