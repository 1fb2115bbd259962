//! Finds a setting by its key, and reads and writes its value as text.

use super::{Kind, Setting, Settings, table::TABLE};
use crate::data::text::words::{self, BadValue, Unknown};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadSetting {
    #[error(transparent)]
    Key(#[from] Unknown),
    #[error("{key}: {cause}")]
    Value { key: &'static str, cause: BadValue },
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

    /// In any letter case, or by an alias.
    pub fn named(key: &str) -> Option<&'static Self> {
        let key = words::trim(key);
        let key = ALIASES.iter().find(|(alias, _)| words::same_word(alias, key)).map_or(key, |(_, key)| key);
        TABLE.iter().find(|setting| words::same_word(setting.key, key))
    }

    /// As [`Self::named`]. Looking for the nearest name is slow, so this is for a key whose refusal will be shown.
    pub fn find(key: &str) -> Result<&'static Self, Unknown> {
        Self::named(key).ok_or_else(|| Self::unknown(key))
    }

    pub(super) fn unknown(key: &str) -> Unknown {
        words::unknown("setting", words::trim(key), TABLE.iter().map(|setting| setting.key))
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

    pub fn parse(&self, text: &str) -> Result<f64, BadValue> {
        match &self.kind {
            Kind::Switch => words::switch(text).map(f64::from),
            Kind::Number(range) => words::number(text, range),
            Kind::Count(range) => words::whole_number(text, range),
            Kind::Choice(choices) => words::choice(text, choices).map(|index| index as f64),
        }
    }
}

impl Settings {
    pub fn set(&mut self, key: &str, text: &str) -> Result<&'static Setting, BadSetting> {
        let setting = Setting::find(key)?;
        let value = setting.parse(text).map_err(|cause| BadSetting::Value { key: setting.key, cause })?;
        (setting.write)(self, value);
        Ok(setting)
    }

    /// Whether the switch with this key is on. With no key there is nothing to switch off.
    pub fn allows(&self, key: Option<&str>) -> bool {
        key.and_then(Setting::named).is_none_or(|setting| setting.value(self) != 0.0)
    }
}
