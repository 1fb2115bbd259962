//! Some settings with their values: what a file, a scene or the command line lays over the others.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{Setting, Settings};
use crate::data::text::{GivenAgain, Place, Problems};

/// Starts the key of a setting that is a mod's, and not the game's.
pub const FOR_MODS: &str = "mod.";

/// The values that one file gives, by key. What it leaves out stays as it was.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[serde(transparent)]
pub struct SettingChanges(BTreeMap<String, Spelling>);

impl SettingChanges {
    /// What turns `old` into `new`.
    pub fn between(old: &Settings, new: &Settings) -> Self {
        let changed = Setting::all().iter().filter(|setting| setting.value(old) != setting.value(new));
        Self(changed.map(|setting| (setting.key.to_owned(), Spelling(setting.text(new)))).collect())
    }

    /// Keeps either the rules or the rest.
    pub fn only(mut self, rules: bool) -> Self {
        self.0.retain(|key, _| Setting::named(key).is_some_and(|setting| setting.is_rule() == rules));
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, Spelling(text))| (&**key, &**text))
    }

    pub fn check(&self, place: Place, problems: &mut Problems) {
        for (key, text) in self.iter().filter(|(key, _)| !key.starts_with(FOR_MODS)) {
            match Setting::named(key) {
                Some(setting) => place.field(key).require(problems, setting.parse(text)),
                None => _ = problems.error(|| place.field(key).problem(Setting::unknown(key))),
            }
        }
        if !self.0.is_empty() {
            warn_of_other_spellings(place, problems);
        }
    }

    pub fn for_mods(&self) -> impl Iterator<Item = (&str, &str)> {
        self.iter().filter_map(|(key, text)| Some((key.strip_prefix(FOR_MODS)?, text)))
    }

    pub fn insert_for_mods(&mut self, key: &str, text: &str) {
        self.0.insert(format!("{FOR_MODS}{key}"), Spelling(text.to_owned()));
    }

    pub fn remove(&mut self, setting: &Setting) {
        self.0.retain(|key, _| Setting::named(key).is_none_or(|other| other.key != setting.key));
    }

    pub fn insert(&mut self, setting: &Setting, text: String) {
        self.remove(setting);
        self.0.insert(setting.key.to_owned(), Spelling(text));
    }

    /// Applies every value that [`Self::check`] accepts.
    pub fn apply(&self, settings: &mut Settings) {
        for (key, text) in self.iter().filter(|(key, _)| Setting::named(key).is_some()) {
            settings.set(key, text).ok();
        }
    }
}

/// A key that is repeated letter for letter is pointed out when any RON is parsed.
fn warn_of_other_spellings(place: Place, problems: &mut Problems) {
    let (mut spellings, mut given) = (BTreeSet::new(), BTreeSet::new());
    for key in place.keys() {
        if let Some(setting) = Setting::named(key)
            && spellings.insert(key)
            && !given.insert(setting.key)
        {
            problems.warn(|| place.problem_with_key(key, GivenAgain(setting.key)));
        }
    }
}

/// Of two spellings of one setting, only the later in the file is kept.
impl<'de> Deserialize<'de> for SettingChanges {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> de::Visitor<'de> for InOrder {
            type Value = SettingChanges;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("settings by their keys")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<SettingChanges, A::Error> {
                let mut values = BTreeMap::<String, Spelling>::new();
                let mut spellings = BTreeMap::new();
                while let Some((key, value)) = map.next_entry::<String, Spelling>()? {
                    if let Some(setting) = Setting::named(&key)
                        && let Some(earlier) = spellings.insert(setting.key, key.clone())
                    {
                        values.remove(&earlier);
                    }
                    values.insert(key, value);
                }
                Ok(SettingChanges(values))
            }
        }

        deserializer.deserialize_map(InOrder)
    }
}

/// A value as text. In RON a number or a switch may also go without its quotes.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(transparent)]
struct Spelling(String);

impl<'de> Deserialize<'de> for Spelling {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Scalar;

        impl de::Visitor<'_> for Scalar {
            type Value = String;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a number, true, false or a text in quotes")
            }

            fn visit_str<E>(self, value: &str) -> Result<String, E> {
                Ok(value.to_owned())
            }

            fn visit_bool<E>(self, value: bool) -> Result<String, E> {
                Ok(value.to_string())
            }

            fn visit_i64<E>(self, value: i64) -> Result<String, E> {
                Ok(value.to_string())
            }

            fn visit_u64<E>(self, value: u64) -> Result<String, E> {
                Ok(value.to_string())
            }

            fn visit_f64<E>(self, value: f64) -> Result<String, E> {
                Ok(value.to_string())
            }
        }

        deserializer.deserialize_any(Scalar).map(Self)
    }
}
