//! Settings as files hold them: a RON map, or a `minetest.conf`.

use std::{collections::BTreeMap, fmt, path::Path};

use serde::{Deserialize, Deserializer, Serialize, de};

use super::{Setting, Settings};
use crate::data::{
    limits,
    text::{Location, Place, Problems, Refused, Source, looks_like_ron, words},
};

/// Starts the key of a setting that is a mod's, and not the game's.
pub const FOR_MODS: &str = "mod.";

/// The values that one file gives, by key. What it leaves out stays as it was.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct SettingChanges(BTreeMap<String, Spelling>);

impl SettingChanges {
    pub fn open(path: &Path, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read(Source::read(Location::Disk(path.into()), limits::SMALL_FILE_BYTES, problems)?, problems)
    }

    /// What turns `old` into `new`.
    pub fn between(old: &Settings, new: &Settings) -> Self {
        let changed = Setting::all().iter().filter(|setting| setting.value(old) != setting.value(new));
        Self(changed.map(|setting| (setting.key.to_owned(), Spelling(setting.text(new)))).collect())
    }

    /// Keeps either the rules or the rest.
    pub fn only(mut self, rules: bool) -> Self {
        self.0.retain(|key, _| Setting::find(key).is_ok_and(|setting| setting.is_rule() == rules));
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, Spelling(text))| (&**key, &**text))
    }

    pub fn read(mut source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        if !looks_like_ron(&source.text) {
            return problems.strictly(|problems| read_conf(&source, problems));
        }
        let changes: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| changes.check(source.root(), problems))?;
        Ok(changes)
    }

    pub fn check(&self, place: Place, problems: &mut Problems) {
        for (key, text) in self.iter().filter(|(key, _)| !key.starts_with(FOR_MODS)) {
            match Setting::find(key) {
                Ok(setting) => place.field(key).require(problems, setting.parse(text)),
                Err(unknown) => place.field(key).error(problems, unknown),
            }
        }
    }

    pub fn for_mods(&self) -> impl Iterator<Item = (&str, &str)> {
        self.iter().filter_map(|(key, text)| Some((key.strip_prefix(FOR_MODS)?, text)))
    }

    pub fn insert_for_mods(&mut self, key: &str, text: &str) {
        self.0.insert(format!("{FOR_MODS}{key}"), Spelling(text.to_owned()));
    }

    pub fn remove(&mut self, setting: &Setting) {
        self.0.retain(|key, _| !Setting::find(key).is_ok_and(|other| other.key == setting.key));
    }

    pub fn insert(&mut self, setting: &Setting, text: String) {
        self.remove(setting);
        self.0.insert(setting.key.to_owned(), Spelling(text));
    }

    /// Applies every value that [`Self::check`] accepts.
    pub fn apply(&self, settings: &mut Settings) {
        for (key, Spelling(text)) in &self.0 {
            settings.set(key, text).ok();
        }
    }
}

/// `key = value` lines. Keys of other programs are left for mods. `"""` texts and `{` groups are passed over.
fn read_conf(source: &Source, problems: &mut Problems) -> SettingChanges {
    let mut changes = SettingChanges::default();
    let mut lines = source.text.lines().map(words::trim).filter(|line| !line.starts_with('#'));
    while let Some(line) = lines.next() {
        let (key, value) = line.split_once('=').map_or((line, None), |(key, value)| (key, Some(words::trim(value))));
        let key = words::trim(key);
        let is_ours = ["throwing.", "overarm."].iter().any(|prefix| key.to_lowercase().starts_with(prefix));
        match value {
            Some(opening @ ("\"\"\"" | "{")) => {
                if !skip_block(opening, &mut lines) {
                    problems.error(|| source.problem(opening, format!("this `{opening}` is never closed")));
                }
            }
            _ if !is_ours && !key.ends_with("teleport_in_protected") => {
                if let Some(value) = value {
                    changes.insert_for_mods(key, value);
                }
            }
            None => _ = problems.error(|| source.problem(line, "a setting is written `key = value`")),
            Some(value) => match Setting::find(key) {
                Err(cause) => problems.warn(|| source.problem(key, cause)),
                Ok(setting) => match setting.parse(value) {
                    Ok(_) => changes.insert(setting, value.to_owned()),
                    Err(cause) => _ = problems.error(|| source.problem(value, format!("{key}: {cause}"))),
                },
            },
        }
    }
    changes
}

/// Passes over the rest of a text or group, and says whether it was closed.
fn skip_block<'a>(opening: &str, lines: &mut impl Iterator<Item = &'a str>) -> bool {
    let mut in_text = opening != "{";
    let mut groups = usize::from(!in_text);
    lines.any(|line| {
        let value = line.split_once('=').map(|(_, value)| words::trim(value));
        match (in_text, line, value) {
            (true, "\"\"\"", _) => in_text = false,
            (false, _, Some("\"\"\"")) => in_text = true,
            (false, _, Some("{")) => groups += 1,
            (false, "}", _) => groups -= 1,
            _ => {}
        }
        !in_text && groups == 0
    })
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

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Settings, Problems> {
        let mut settings = Settings::default();
        let mut problems = Problems::default();
        let changes = SettingChanges::read(Source::of(text), &mut problems).map_err(|_| problems)?;
        changes.apply(&mut settings);
        Ok(settings)
    }

    #[test]
    fn a_conf_gives_only_its_own_top_level_keys() {
        let conf = "name = me\n#throwing.toolranks = false\nthrowing.velocity_factor = 30\n\
            motd = \"\"\"\nthrowing.bow_cooldown = 9\n\"\"\"\nnoise = {\n inner = {\n}\n throwing.bow_cooldown = 8\n}\n\
            throwing.arrow_teleport_in_protected = no";
        let expected = Settings { velocity_factor: 30.0, allow_teleport_in_protected: false, ..Settings::default() };
        assert_eq!(read(conf).unwrap(), expected);
    }

    #[test]
    fn ron_values_may_be_bare() {
        let expected = Settings { velocity_factor: 2.1, toolranks: false, ..Settings::default() };
        assert_eq!(read(r#"{"throwing.velocity_factor": 2.1, "throwing.toolranks": false}"#).unwrap(), expected);
    }

    #[test]
    fn a_bad_value_names_its_line() {
        assert!(read("\n\nthrowing.velocity_factor = 1,5").unwrap_err().to_string().contains("test:3:"));
    }

    #[test]
    fn the_manual_gives_every_setting_with_its_default() {
        let manual = std::fs::read_to_string("docs/settings.md").unwrap();
        for setting in Setting::all() {
            let row = format!("| `{}` | {} |", setting.key, setting.text(&Settings::default()));
            assert!(manual.contains(&row), "docs/settings.md lacks {row}");
        }
    }
}
