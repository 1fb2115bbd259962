//! A mod's `settingtypes.txt`: lines of `key (Label) type default ...`, each with the `#` lines above it as help.

use std::{collections::BTreeMap, mem};

use crate::data::text::{GivenAgain, Problems, Source, words};

/// The bound of a number that states none.
const UNBOUNDED: f64 = 1e9;

#[derive(Debug, Clone, PartialEq)]
pub struct ModSetting {
    pub key: String,
    pub label: String,
    pub help: String,
    pub kind: ModSettingKind,
    /// The mod's default, until the settings give another.
    pub value: String,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ModSettingKind {
    Switch,
    Number { is_whole: bool, least: f64, most: f64 },
    Choice(Vec<String>),
    Text,
}

#[derive(Debug, thiserror::Error)]
#[error("this line is passed over, since it is not written `key (Label) type default`")]
struct NoSetting;

/// A line that is wrong is a warning, since the mod works without its row in the panel.
pub(super) fn read(source: &Source, problems: &mut Problems) -> Vec<ModSetting> {
    let mut settings: Vec<ModSetting> = Vec::new();
    let mut places = BTreeMap::new();
    let mut remarks = Vec::new();
    for line in source.text.lines().map(words::trim) {
        if let Some(remark) = line.strip_prefix('#') {
            remarks.push(words::trim(remark));
            continue;
        }
        let help = mem::take(&mut remarks).join(" ");
        if line.is_empty() || line.starts_with('[') {
            continue;
        }
        let Some(setting) = read_line(line, help) else {
            problems.warn(|| source.problem(line, NoSetting));
            continue;
        };
        let place = *places.entry(setting.key.clone()).or_insert(settings.len());
        if let Some(earlier) = settings.get_mut(place) {
            problems.warn(|| source.problem(line, GivenAgain(&setting.key)));
            *earlier = setting;
        } else {
            settings.push(setting);
        }
    }
    settings
}

fn read_line(line: &str, help: String) -> Option<ModSetting> {
    let (key, rest) = line.split_once('(')?;
    let key = Some(words::trim(key)).filter(|key| !key.is_empty() && !key.contains(char::is_whitespace))?;
    let (label, rest) = split_label(rest)?;
    // Later versions of Luanti may say `[server]` or the like before the type.
    let rest = if rest.starts_with('[') { words::trim(rest.split_once(']')?.1) } else { rest };
    let (kind, values) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    let parts: Vec<_> = values.split_whitespace().collect();
    let bound = |index: usize| parts.get(index).and_then(|it| words::number(it, &(-UNBOUNDED..=UNBOUNDED)).ok());
    let kind = match kind {
        "" => return None,
        "bool" => ModSettingKind::Switch,
        "int" | "float" => {
            let least = bound(1).unwrap_or(-UNBOUNDED);
            ModSettingKind::Number { is_whole: kind == "int", least, most: bound(2).unwrap_or(UNBOUNDED).max(least) }
        }
        "enum" => ModSettingKind::Choice(parts.get(1)?.split(',').map(str::to_owned).collect()),
        _ => ModSettingKind::Text,
    };
    let value = if kind == ModSettingKind::Text { words::trim(values) } else { parts.first().copied().unwrap_or("") };
    Some(ModSetting { key: key.to_owned(), label: label.to_owned(), help, kind, value: value.to_owned() })
}

/// At the bracket that closes the label. Both the label and a default text may have brackets of their own.
fn split_label(text: &str) -> Option<(&str, &str)> {
    let mut depth = 1;
    let balanced = text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    let end = balanced.or_else(|| text.rfind(')'))?;
    Some((&text[..end], words::trim(&text[end + 1..])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn settings(text: &str) -> Vec<ModSetting> {
        read(&Source::of(text), &mut Problems::default())
    }

    #[test]
    fn a_setting_has_its_help_its_default_and_its_bounds() {
        let settings = settings("[Bows]\n# How fast.\nkit.speed (Speed (m/s)) float 2.5 0 10\n");
        let [setting] = &settings[..] else { panic!("{settings:?}") };
        assert_eq!(
            [&setting.key, &setting.label, &setting.help, &setting.value],
            ["kit.speed", "Speed (m/s)", "How fast.", "2.5"]
        );
        assert_eq!(setting.kind, ModSettingKind::Number { is_whole: false, least: 0.0, most: 10.0 });
    }

    #[test]
    fn tabs_brackets_in_a_default_and_a_repeated_key_are_read_as_meant() {
        let settings = settings("a (A) int 1\nb\t(B)\tstring\tHi (you) there\nc (C) [server] bool true\na (A) int 2");
        let values: Vec<_> = settings.iter().map(|setting| (&*setting.label, &*setting.value)).collect();
        assert_eq!(values, [("A", "2"), ("B", "Hi (you) there"), ("C", "true")]);
    }
}
