//! Whether a copy is deleted after a minute. A card has a switch for each answer, and the one that deletes wins.

use crate::data::thrower::{
    card::{Card, Heading::*, Key},
    schema::Entries,
};

const TEMPORARY: Key = General.key(16, "TempRezMe");
const KEPT: Key = General.key(13, "RezMe");
/// An ordinary entry, which also tells that a card is a copy's.
pub const THROW_ON_REZ: Key = Copies.key(5, "Thrower0123OnRez");

pub const ENTRIES: Entries<bool> = Entries { keys: &[TEMPORARY, KEPT], read, write };

fn read(card: &Card) -> bool {
    card.is_on(&TEMPORARY)
}

fn write(&is_temporary: &bool, card: &mut Card) {
    card.switch(&TEMPORARY, is_temporary);
    card.switch(&KEPT, card.is_set(&THROW_ON_REZ) && !is_temporary);
}
