//! Settings as files hold them: a RON map, or a `minetest.conf`.

use std::{collections::BTreeMap, path::Path};

use super::{Setting, SettingChanges};
use crate::data::{
    folders, limits,
    text::{BadConf, Conf, GivenAgain, Location, Problems, Refused, Source, is_ron},
};

impl SettingChanges {
    pub fn open(path: &Path, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read(Source::read(Location::Disk(path.into()), limits::SMALL_FILE_BYTES, problems)?, problems)
    }

    pub fn read(mut source: Source, problems: &mut Problems) -> Result<Self, Refused> {
        if !is_ron(&source.text, Conf::has_entries) {
            let conf = Conf::read(&source.text);
            // The name says only in whose terms a text that is neither is refused.
            let is_broken_ron = conf.entries.is_empty()
                && !conf.strays.is_empty()
                && folders::has_extension(source.location.path(), "ron");
            if !is_broken_ron {
                require_settings(&conf, &source, problems)?;
                return problems.strictly(|problems| read_conf(&conf, &source, problems));
            }
        }
        let changes: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| changes.check(source.root(), problems))?;
        Ok(changes)
    }
}

/// Whether a file of unknown kind is a conf. One with only the keys of mods is not if `is_misplaced` holds for any.
pub fn is_conf(path: &Path, text: &str, is_misplaced: impl Fn(&str) -> bool) -> bool {
    let conf = Conf::read(text);
    let is_for_mods = is_tidy(&conf) && !conf.entries.iter().any(|&(key, _)| is_misplaced(key));
    is_named_conf(path) || names_our_keys(&conf) || is_for_mods
}

/// `minetest.conf.example` is one too.
fn is_named_conf(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.').skip(1).any(|part| part.eq_ignore_ascii_case("conf"))
}

fn names_our_keys(conf: &Conf) -> bool {
    conf.entries.iter().any(|(key, _)| is_ours(key)) || conf.strays.iter().any(|line| is_meant_for_us(line))
}

/// It has entries, and at most a title besides. Code, INI and prose with an `=` in it have more.
fn is_tidy(conf: &Conf) -> bool {
    let is_plain = |letter: char| letter.is_alphanumeric() || " .,'-".contains(letter);
    !conf.entries.is_empty() && conf.strays.len() <= 1 && conf.strays.iter().all(|line| line.chars().all(is_plain))
}

fn is_ours(key: &str) -> bool {
    let key = key.to_lowercase();
    key.starts_with("throwing.") || key.starts_with("overarm.") || key.ends_with("teleport_in_protected")
}

/// A line that gives one of our keys as RON, JSON, TOML or YAML would.
fn is_meant_for_us(line: &str) -> bool {
    is_ours(line.trim_start_matches(['{', '"', '“', '\'', '-', ' ']))
}

/// Refuses a text of some other kind, which would otherwise read as a conf that changes nothing.
fn require_settings(conf: &Conf, source: &Source, problems: &mut Problems) -> Result<(), Refused> {
    let Some(stray) = conf.strays.first() else { return Ok(()) };
    if conf.entries.is_empty() && !names_our_keys(conf) {
        return Err(problems.error(|| source.problem(stray, BadConf::NothingUnderstood)));
    }
    if is_named_conf(source.location.path()) || names_our_keys(conf) || is_tidy(conf) {
        return Ok(());
    }
    Err(problems.error(|| source.problem(stray, BadConf::Form)))
}

/// Keys of other programs are left for mods.
fn read_conf(conf: &Conf, source: &Source, problems: &mut Problems) -> SettingChanges {
    if let Some(opening) = conf.unclosed {
        problems.error(|| source.problem(opening, BadConf::Unclosed(opening)));
    }
    for line in &conf.strays {
        if is_meant_for_us(line) {
            problems.error(|| source.problem(line, BadConf::Form));
        } else {
            problems.warn(|| source.problem(line, BadConf::Stray));
        }
    }
    let mut values = BTreeMap::new();
    for &(key, value) in &conf.entries {
        let setting = Setting::named(key);
        if let Some(Err(cause)) = setting.map(|setting| setting.parse(value)) {
            problems.error(|| source.problem(value, format!("{key}: {cause}")));
        }
        let name = setting.map_or(key, |setting| setting.key);
        if setting.is_none() && is_ours(key) {
            problems.warn(|| source.problem(key, Setting::unknown(key)));
        } else if values.insert(name, value).is_some() {
            problems.warn(|| source.problem(key, GivenAgain(name)));
        }
    }
    let mut changes = SettingChanges::default();
    // Adding one of ours looks through all that are there, so the few of them go first.
    for setting in Setting::all() {
        if let Some(value) = values.remove(setting.key) {
            changes.insert(setting, value.to_owned());
        }
    }
    for (key, value) in values {
        changes.insert_for_mods(key, value);
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::settings::Settings;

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
