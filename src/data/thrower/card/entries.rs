//! The entries that a card sets. A value that is not set reads as off, zero or empty.

use std::{collections::BTreeMap, ops::Range};

use bevy::math::Vec3;

use super::{Key, Value};
use crate::data::Name;

#[derive(Debug, Clone, Default)]
pub struct Card {
    pub(super) values: BTreeMap<&'static str, Vec<Value>>,
    pub(super) spans: BTreeMap<&'static str, Range<usize>>,
}

impl Card {
    /// Where the key stands in the file that the card was read from.
    pub fn span(&self, key: &Key) -> Option<Range<usize>> {
        self.spans.get(key.name).cloned()
    }

    pub fn value(&self, key: &Key, index: usize) -> &Value {
        self.values.get(key.name).and_then(|values| values.get(index)).unwrap_or(&Value::Unset)
    }

    pub fn is_set(&self, key: &Key) -> bool {
        *self.value(key, 0) != Value::Unset
    }

    pub fn is_on(&self, key: &Key) -> bool {
        *self.value(key, 0) == Value::ON
    }

    pub fn number(&self, key: &Key, index: usize) -> f32 {
        if let Value::Number(number) = self.value(key, index) { *number } else { 0.0 }
    }

    pub fn whole(&self, key: &Key, index: usize) -> i32 {
        if let Value::Whole(number) = self.value(key, index) { *number } else { 0 }
    }

    pub fn vector(&self, key: &Key) -> Vec3 {
        if let Value::Vector(vector) = self.value(key, 0) { *vector } else { Vec3::ZERO }
    }

    pub fn text(&self, key: &Key, index: usize) -> &str {
        if let Value::Text(text) = self.value(key, index) { text } else { "" }
    }

    pub fn name(&self, key: &Key) -> Option<Name> {
        self.is_set(key).then(|| self.text(key, 0).into())
    }

    pub fn put(&mut self, key: &Key, values: impl IntoIterator<Item = Value>) {
        self.values.insert(key.name, values.into_iter().collect());
    }

    pub fn switch(&mut self, key: &Key, is_on: bool) {
        self.put(key, [Value::Switch(is_on)]);
    }

    pub fn put_number(&mut self, key: &Key, number: f32) {
        self.put(key, [Value::Number(number)]);
    }

    pub fn put_text(&mut self, key: &Key, text: &str) {
        self.put(key, [Value::text(text)]);
    }
}
