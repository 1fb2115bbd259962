//! Writes a card's text.

use bevy::math::Vec3;

use super::{Card, Key, Slot, Value};

impl Card {
    /// Every one of `keys` is written, set or not, so that the card can be pasted over one of the Artiste's own.
    pub fn write(&self, keys: &[Key]) -> String {
        let mut text = String::new();
        for part in keys.chunk_by(|key, next| key.heading == next.heading) {
            text += &format!("/* {}\n", part[0].heading.title());
            for key in part {
                text += &self.line(key);
            }
            text += "\n";
        }
        text + "END\n"
    }

    fn line(&self, key: &Key) -> String {
        let blank = blank(&key.first);
        let values = self.values.get(key.name).map_or(blank.as_slice(), Vec::as_slice);
        let mut line = key.name.to_owned();
        for value in values {
            line += &format!(",{value}");
        }
        line + "\n"
    }
}

/// What is written for an entry that is not set.
fn blank(slot: &Slot) -> Option<Value> {
    match slot {
        Slot::Switch => Some(Value::Switch(false)),
        Slot::Vector => Some(Value::Vector(Vec3::ZERO)),
        Slot::Choice(choices) => Some(Value::text(choices[0])),
        Slot::Number(_) | Slot::Whole(_) | Slot::Name | Slot::Rest | Slot::Speech => None,
    }
}
