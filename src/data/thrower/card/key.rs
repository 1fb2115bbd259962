//! An entry's key: how it is spelt, where it is written, and which values it takes.

use std::ops::RangeInclusive;

use crate::data::{limits, text::notecard};

/// The parts of the Artiste's own card, in its order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Heading {
    General,
    Copies,
    Targets,
    Motion,
    Rotation,
    Collision,
    Arrival,
    SpeedChange,
    Follower,
}

impl Heading {
    pub fn title(self) -> &'static str {
        match self {
            Self::General => "Thrower",
            Self::Copies => "Rezzer",
            Self::Targets => "Targets",
            Self::Motion => "Motion",
            Self::Rotation => "Rotation",
            Self::Collision => "On a collision",
            Self::Arrival => "At the target",
            Self::SpeedChange => "Matrix",
            Self::Follower => "Follower",
        }
    }

    /// The key on this `line` under the heading. It is a switch until it is told what else it takes.
    pub const fn key(self, line: u8, name: &'static str) -> Key {
        Key { name, aliases: &[], heading: self, line, first: Slot::Switch, further: &[] }
    }
}

#[derive(Debug, Clone)]
pub enum Slot {
    Switch,
    Number(RangeInclusive<f64>),
    Whole(RangeInclusive<f64>),
    Vector,
    Name,
    /// The first choice is the default.
    Choice(&'static [&'static str]),
    /// The rest of the line up to a remark, commas and all.
    Rest,
    /// The whole rest of the line. What a prop says is the performer's own text, and may hold anything.
    Speech,
}

impl Slot {
    pub const SECONDS: Self = Self::Number(limits::SECONDS);
    pub const BODY_POINT: Self = Self::Whole(limits::BODY_POINT);
}

#[derive(Debug, Clone)]
pub struct Key {
    pub name: &'static str,
    aliases: &'static [&'static str],
    pub heading: Heading,
    pub line: u8,
    pub(super) first: Slot,
    further: &'static [Slot],
}

impl Key {
    pub const fn takes(self, first: Slot) -> Self {
        Self { first, ..self }
    }

    /// The values that follow the first.
    pub const fn then(self, further: &'static [Slot]) -> Self {
        Self { further, ..self }
    }

    /// Spellings from other versions of the Artiste.
    pub const fn or(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        std::iter::once(&self.first).chain(self.further)
    }

    pub fn is_spelt(&self, written: &str) -> bool {
        notecard::same_key(self.name, written) || self.aliases.iter().any(|alias| notecard::same_key(alias, written))
    }
}
