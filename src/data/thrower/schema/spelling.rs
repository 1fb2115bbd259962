//! The ways in which a field is spelt on a card.

use super::{Optional, Scalar};
use crate::data::thrower::card::{Card, Key};

/// Spells a `T` of the kind `K`.
pub trait Spelling<K, T> {
    fn keys(&self, kind: &K) -> Vec<Key>;

    /// `None` if the card does not say, which leaves the default.
    fn read(&self, kind: &K, card: &Card) -> Option<T>;

    fn write(&self, kind: &K, value: &T, card: &mut Card);
}

/// One entry with one value.
impl<K: Scalar<T>, T> Spelling<K, T> for Key {
    fn keys(&self, kind: &K) -> Vec<Key> {
        vec![self.clone().takes(kind.slot())]
    }

    fn read(&self, kind: &K, card: &Card) -> Option<T> {
        kind.read(card.value(self, 0))
    }

    fn write(&self, kind: &K, value: &T, card: &mut Card) {
        card.put(self, kind.write(value));
    }
}

/// A switch that says whether there is a value, and that value's own spelling, which means nothing while it is off.
pub struct Switched<S>(pub Key, pub S);

impl<S: Spelling<K, T>, K, T: Default> Spelling<Optional<K, T>, Option<T>> for Switched<S> {
    fn keys(&self, Optional(kind, _): &Optional<K, T>) -> Vec<Key> {
        let Self(switch, spelling) = self;
        let mut keys = vec![switch.clone()];
        keys.extend(spelling.keys(kind));
        keys
    }

    fn read(&self, Optional(kind, _): &Optional<K, T>, card: &Card) -> Option<Option<T>> {
        let Self(switch, spelling) = self;
        let value = card.is_on(switch).then(|| spelling.read(kind, card).unwrap_or_default());
        card.is_set(switch).then_some(value)
    }

    fn write(&self, Optional(kind, _): &Optional<K, T>, value: &Option<T>, card: &mut Card) {
        let Self(switch, spelling) = self;
        card.switch(switch, value.is_some());
        if let Some(value) = value {
            spelling.write(kind, value, card);
        }
    }
}

/// Entries with a reading and a writing of their own.
pub struct Entries<T> {
    /// A key that two fields share is listed by one of them.
    pub keys: &'static [Key],
    pub read: fn(&Card) -> T,
    /// The card already holds what the rows above in the table have written.
    pub write: fn(&T, &mut Card),
}

impl<K, T> Spelling<K, T> for Entries<T> {
    fn keys(&self, _: &K) -> Vec<Key> {
        self.keys.to_vec()
    }

    fn read(&self, _: &K, card: &Card) -> Option<T> {
        Some((self.read)(card))
    }

    fn write(&self, _: &K, value: &T, card: &mut Card) {
        (self.write)(value, card);
    }
}

/// Only RON can say it.
pub struct NotOnCard;

impl<K, T> Spelling<K, T> for NotOnCard {
    fn keys(&self, _: &K) -> Vec<Key> {
        Vec::new()
    }

    fn read(&self, _: &K, _: &Card) -> Option<T> {
        None
    }

    fn write(&self, _: &K, _: &T, _: &mut Card) {}
}
