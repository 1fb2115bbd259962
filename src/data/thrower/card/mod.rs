//! The `*thrower` notecard.

mod advice;
mod entries;
mod from_thrower;
mod read;
#[cfg(test)]
mod tests;
mod to_thrower;

use std::{collections::BTreeMap, fmt, ops::Range};

use bevy::math::Vec3;
use entries::Key;

use crate::data::Name;

/// The entries that a card sets.
#[derive(Debug, Clone, Default)]
pub struct Card {
    values: BTreeMap<Key, Vec<Value>>,
    /// Where each key stands in the file that the card was read from.
    spans: BTreeMap<Key, Range<usize>>,
}

#[derive(Debug, Clone, PartialEq)]
enum Value {
    Unset,
    Switch(bool),
    Number(f32),
    Whole(i32),
    Vector(Vec3),
    /// A name, or a choice in its proper spelling.
    Text(String),
}

impl Card {
    pub fn knows(key: &str) -> bool {
        Key::find(key).is_some()
    }

    fn value(&self, key: Key, index: usize) -> &Value {
        self.values.get(&key).and_then(|values| values.get(index)).unwrap_or(&Value::Unset)
    }

    fn is_on(&self, key: Key) -> bool {
        *self.value(key, 0) == Value::Switch(true)
    }

    fn number(&self, key: Key, index: usize) -> Option<f32> {
        if let Value::Number(number) = self.value(key, index) { Some(*number) } else { None }
    }

    /// The first value, if it is above zero.
    fn positive(&self, key: Key) -> Option<f32> {
        self.number(key, 0).filter(|&number| number > 0.0)
    }

    fn whole(&self, key: Key, index: usize) -> i32 {
        if let Value::Whole(number) = self.value(key, index) { *number } else { 0 }
    }

    fn vector(&self, key: Key) -> Vec3 {
        if let Value::Vector(vector) = self.value(key, 0) { *vector } else { Vec3::ZERO }
    }

    fn text(&self, key: Key, index: usize) -> &str {
        if let Value::Text(text) = self.value(key, index) { text } else { "" }
    }

    fn name(&self, key: Key) -> Option<Name> {
        Some(self.text(key, 0)).filter(|name| !name.is_empty()).map(Name::from)
    }
}

/// Every entry is written, in the Artiste's order, so that the card can be pasted over one of its own.
impl fmt::Display for Card {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (heading, keys) in entries::SECTIONS {
            writeln!(f, "/* {heading}")?;
            for key in *keys {
                f.write_str(key.name())?;
                let usual = key.usual();
                self.values.get(key).unwrap_or(&usual).iter().try_for_each(|value| write!(f, ",{value}"))?;
                writeln!(f)?;
            }
            writeln!(f)?;
        }
        writeln!(f, "END")
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unset => Ok(()),
            Self::Switch(is_on) => f.write_str(if *is_on { "on" } else { "off" }),
            Self::Number(number) => number.fmt(f),
            Self::Whole(number) => number.fmt(f),
            Self::Vector(Vec3 { x, y, z }) => write!(f, "<{x},{y},{z}>"),
            Self::Text(text) => f.write_str(text),
        }
    }
}
