//! What a setting is: a key, a kind of value, and a way to read and write it as text.

use std::ops::RangeInclusive;

use super::{Settings, table::TABLE};
use crate::data::text::words;

#[derive(Debug, Clone)]
pub enum Kind {
    Switch,
    Number(RangeInclusive<f64>),
    Count(RangeInclusive<f64>),
    Choice(&'static [&'static str]),
}

pub struct Setting {
    pub key: &'static str,
    pub group: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub(super) read: fn(&Settings) -> f64,
    pub(super) write: fn(&mut Settings, f64),
}

/// Other spellings that Luanti's mods have used.
const ALIASES: [(&str, &str); 2] = [
    ("throwing.arrow_teleport_in_protected", "throwing.allow_teleport_in_protected"),
    ("arrow_teleport_in_protected", "throwing.allow_teleport_in_protected"),
];

impl Setting {
    pub fn all() -> &'static [Self] {
        TABLE
    }

    pub fn find(key: &str) -> Result<&'static Self, String> {
        let key = words::trim(key);
        let key = ALIASES.iter().find(|(alias, _)| words::same_word(alias, key)).map_or(key, |(_, key)| key);
        let found = TABLE.iter().find(|setting| words::same_word(setting.key, key));
        found.ok_or_else(|| words::unknown("setting", key, TABLE.iter().map(|setting| setting.key)))
    }

    /// Whether it changes what happens, and not only how that is shown or steered.
    pub fn is_rule(&self) -> bool {
        !matches!(self.group, "Picture" | "Interface" | "Sound" | "Looking")
    }

    /// A switch is 0 or 1, and a choice is its index.
    pub fn value(&self, settings: &Settings) -> f64 {
        (self.read)(settings)
    }

    pub fn spell(&self, value: f64) -> String {
        match self.kind {
            Kind::Switch => (value != 0.0).to_string(),
            Kind::Number(_) | Kind::Count(_) => value.to_string(),
            Kind::Choice(choices) => choices[value as usize].to_owned(),
        }
    }

    pub fn text(&self, settings: &Settings) -> String {
        self.spell(self.value(settings))
    }

    pub fn parse(&self, text: &str) -> Result<f64, String> {
        match &self.kind {
            Kind::Switch => words::switch(text).map(f64::from),
            Kind::Number(range) => words::number(text, range),
            Kind::Count(range) => words::whole_number(text, range),
            Kind::Choice(choices) => words::choice(text, choices).map(|index| index as f64),
        }
    }
}

impl Settings {
    pub fn set(&mut self, key: &str, text: &str) -> Result<&'static Setting, String> {
        let setting = Setting::find(key)?;
        let value = setting.parse(text).map_err(|cause| format!("{}: {cause}", setting.key))?;
        (setting.write)(self, value);
        Ok(setting)
    }

    /// Whether the switch with this key is on. With no key there is nothing to switch off.
    pub fn allows(&self, key: Option<&str>) -> bool {
        key.and_then(|key| Setting::find(key).ok()).is_none_or(|setting| setting.value(self) != 0.0)
    }
}

/// A field's type, as the number that stands for it in the table.
pub(super) trait Numeric: Copy {
    fn to_number(self) -> f64;
    fn from_number(number: f64) -> Self;
}

impl Numeric for f64 {
    fn to_number(self) -> f64 {
        self
    }

    fn from_number(number: f64) -> Self {
        number
    }
}

impl Numeric for u32 {
    fn to_number(self) -> f64 {
        self.into()
    }

    fn from_number(number: f64) -> Self {
        number as Self
    }
}

impl Numeric for bool {
    fn to_number(self) -> f64 {
        self.into()
    }

    fn from_number(number: f64) -> Self {
        number != 0.0
    }
}

macro_rules! choice {
    ($type:ident { $($variant:ident = $name:literal),* }) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub enum $type {
            $($variant),*
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            pub const NAMES: &[&str] = &[$($name),*];
        }

        impl Numeric for $type {
            fn to_number(self) -> f64 {
                f64::from(self as u8)
            }

            fn from_number(number: f64) -> Self {
                Self::ALL[number as usize]
            }
        }
    };
}

choice!(VelocityMode { Simple = "simple", Strength = "strength", Momentum = "momentum" });
choice!(Graphics { Auto = "auto", Low = "low", Medium = "medium", High = "high" });
