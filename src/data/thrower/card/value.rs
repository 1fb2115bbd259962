//! One value of an entry.

use std::fmt;

use bevy::math::Vec3;

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Unset,
    Switch(bool),
    Number(f32),
    Whole(i32),
    Vector(Vec3),
    /// A name, or a choice in its proper spelling.
    Text(String),
}

impl Value {
    pub const ON: Self = Self::Switch(true);

    /// An entry is one line, so line ends become spaces.
    pub fn text(text: &str) -> Self {
        Self::Text(text.replace(['\n', '\r'], " "))
    }

    /// False for the ways in which a card says "none" or "never": no value, `off` and zero.
    pub fn asks_for_something(&self) -> bool {
        match self {
            Self::Unset | Self::Switch(false) | Self::Whole(0) => false,
            Self::Number(number) => *number != 0.0,
            Self::Vector(vector) => *vector != Vec3::ZERO,
            Self::Switch(true) | Self::Whole(_) | Self::Text(_) => true,
        }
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
