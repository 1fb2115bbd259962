//! What a palette (a prop that takes commands) can be told, and its `*palette` card.

mod card;
mod command;

pub use card::PaletteCard;
pub use command::{BadOrder, CHANNEL, Command, Flasher, Order, addresses};
