//! The card that has the table's keys.

use std::sync::LazyLock;

use super::{
    Thrower,
    card::{Card, Key},
    irregular::steady_spin,
    schema::Table,
};
use crate::data::text::{Problems, Refused, Source};

/// In the order in which they are written.
pub(super) static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| {
    let mut keys = Thrower::keys();
    keys.sort_by_key(|key| (key.heading, key.line));
    keys
});

pub(super) fn read(source: &Source, problems: &mut Problems) -> Result<Card, Refused> {
    problems.strictly(|problems| {
        let card = Card::read(&KEYS, source, problems);
        steady_spin::check_product(&card, source, problems);
        card
    })
}

pub(super) fn write(thrower: &Thrower) -> String {
    let mut card = Card::default();
    thrower.write_to(&mut card);
    card.write(&KEYS)
}
