//! What became of each mod that was found.

use std::{collections::BTreeMap, path::PathBuf};

use bevy::prelude::*;

use super::{discovery::Found, setting_types::ModSetting};

#[derive(Resource, Debug, Clone, Default)]
pub struct Report(pub Vec<Entry>);

#[derive(Debug, Clone, Default)]
pub struct Entry {
    pub name: String,
    pub folder: PathBuf,
    pub description: String,
    /// Why it was left out.
    pub failure: Option<String>,
    pub warnings: Vec<String>,
    /// Names, by kind.
    pub registered: BTreeMap<String, Vec<String>>,
    /// The functions that it names and this game does not have.
    pub lacking: Vec<String>,
    pub settings: Vec<ModSetting>,
}

impl Report {
    pub fn troubles(&self) -> impl Iterator<Item = (&str, String)> {
        self.0.iter().flat_map(|entry| {
            let failure = entry.failure.iter().map(|cause| format!("the mod is left out: {cause}"));
            failure.chain(entry.warnings.iter().cloned()).map(|text| (&*entry.name, text))
        })
    }
}

impl Entry {
    pub(super) fn of(found: &Found, values: &BTreeMap<String, String>) -> Self {
        let mut settings = found.settings.clone();
        for setting in &mut settings {
            if let Some(value) = values.get(&setting.key) {
                setting.value.clone_from(value);
            }
        }
        let note = found.is_built_in().then(|| "it is passed over, since the game has its own".to_owned());
        Self {
            name: found.name.clone(),
            folder: found.folder.clone(),
            description: found.description.clone(),
            failure: found.trouble.as_ref().map(ToString::to_string),
            warnings: note.into_iter().chain(found.problems.brief().lines().map(str::to_owned)).collect(),
            settings,
            ..default()
        }
    }
}
