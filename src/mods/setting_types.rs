//! A mod's `settingtypes.txt`: lines of `key (Label) type default ...`, each with the `#` lines above it as help.

use crate::data::text::words;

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

/// Lines that are not settings are passed over.
pub(super) fn read(text: &str) -> Vec<ModSetting> {
    let mut help = Vec::new();
    let settings = text.lines().map(words::trim).filter_map(|line| {
        if let Some(remark) = line.strip_prefix('#') {
            help.push(words::trim(remark));
            return None;
        }
        let help = std::mem::take(&mut help).join(" ");
        let ((key, _), (label, rest)) = (line.split_once('(')?, line.split_once('(')?.1.rsplit_once(") ")?);
        let (kind, value) = words::trim(rest).split_once(' ').unwrap_or((words::trim(rest), ""));
        let parts: Vec<_> = value.split_whitespace().collect();
        let bound = |index: usize, usual: f64| {
            parts.get(index).and_then(|it| words::number(it, &(-1e9..=1e9)).ok()).unwrap_or(usual)
        };
        let kind = match kind {
            "bool" => ModSettingKind::Switch,
            "int" | "float" => ModSettingKind::Number {
                is_whole: kind == "int",
                least: bound(1, -1e9),
                most: bound(2, 1e9).max(bound(1, -1e9)),
            },
            "enum" => ModSettingKind::Choice(parts.get(1)?.split(',').map(str::to_owned).collect()),
            _ => ModSettingKind::Text,
        };
        let value = if kind == ModSettingKind::Text { value } else { parts.first().copied().unwrap_or("") }.to_owned();
        Some(ModSetting { key: words::trim(key).to_owned(), label: label.to_owned(), help, kind, value })
    });
    settings.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_has_its_help_its_default_and_its_bounds() {
        let [setting] = &read("[Bows]\n# How fast.\nkit.speed (Speed (m/s)) float 2.5 0 10\n")[..] else { panic!() };
        assert_eq!(
            [&setting.key, &setting.label, &setting.help, &setting.value],
            ["kit.speed", "Speed (m/s)", "How fast.", "2.5"]
        );
        assert_eq!(setting.kind, ModSettingKind::Number { is_whole: false, least: 0.0, most: 10.0 });
    }
}
