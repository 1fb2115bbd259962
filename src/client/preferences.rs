//! The player's own settings, which are saved a moment after a panel changes them.

use std::path::PathBuf;

use bevy::prelude::*;

use super::{
    notices::Notices,
    outbox::Outbox,
    own_files::{keep, recall},
};
use crate::{
    data::{
        folders,
        scene::Cue,
        settings::{Setting, SettingChanges},
        text::Problems,
    },
    opening::Sources,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, save_when_settled);
}

/// So that dragging a slider writes the file once.
const SECONDS_BEFORE_SAVING: f32 = 0.5;

#[derive(Resource)]
pub struct Preferences {
    pub sources: Sources,
    /// The file of `--settings`.
    pub(super) named_file: Option<PathBuf>,
    unsaved_for: Option<f32>,
}

impl Preferences {
    /// A broken file is a problem to show, and does not keep the game from starting.
    pub fn read(sources: Sources, named_file: Option<PathBuf>, problems: &mut Problems) -> Self {
        let saved = Self::file().is_file().then(|| SettingChanges::open(&Self::file(), problems).ok());
        let disabled = recall(&Self::disabled_file(), problems).unwrap_or_default();
        let own_mods = Some(Self::mods_folder()).filter(|folder| folder.is_dir());
        let mods = own_mods.into_iter().chain(sources.mods).collect();
        let sources = Sources { saved: saved.flatten().unwrap_or_default(), mods, disabled, ..sources };
        Self { sources, named_file, unsaved_for: None }
    }

    pub(super) fn mods_folder() -> PathBuf {
        folders::own_data().join("mods")
    }

    fn disabled_file() -> PathBuf {
        folders::own_config().join("disabled_mods.ron")
    }

    pub(super) fn switch_mod(&mut self, name: &str, is_on: bool, notices: &mut Notices) {
        self.sources.disabled.retain(|other| other != name);
        if !is_on {
            self.sources.disabled.push(name.to_owned());
        }
        let is_sound = recall::<Vec<String>>(&Self::disabled_file(), &mut default()).is_ok();
        keep(&Self::disabled_file(), &self.sources.disabled, is_sound, notices);
    }

    pub(super) fn set_for_mods(&mut self, key: &str, text: &str) {
        self.sources.saved.insert_for_mods(key, text);
        self.unsaved_for = Some(0.0);
    }

    pub(super) fn file() -> PathBuf {
        folders::own_config().join("settings.ron")
    }

    /// Changes a setting now, and for every later game.
    pub(super) fn set(&mut self, outbox: &mut Outbox, setting: &Setting, value: f64) {
        outbox.edit(Cue::Set(setting.key.to_owned(), setting.spell(value)));
        self.sources.saved.insert(setting, setting.spell(value));
        for changes in &mut self.sources.overrides {
            changes.remove(setting);
        }
        self.unsaved_for = Some(0.0);
    }

    fn save(&mut self, notices: &mut Notices) {
        if self.unsaved_for.take().is_some() {
            let is_sound = SettingChanges::open(&Self::file(), &mut default()).is_ok();
            keep(&Self::file(), &self.sources.saved, is_sound, notices);
        }
    }
}

/// Not every way of quitting gives the systems another frame.
impl Drop for Preferences {
    fn drop(&mut self) {
        let mut notices = Notices::default();
        self.save(&mut notices);
        for trouble in notices.troubles.values() {
            error!("{trouble}");
        }
    }
}

fn save_when_settled(mut preferences: ResMut<Preferences>, time: Res<Time>, mut notices: ResMut<Notices>) {
    preferences.unsaved_for = preferences.unsaved_for.map(|seconds| seconds + time.delta_secs());
    if preferences.unsaved_for.is_some_and(|seconds| seconds > SECONDS_BEFORE_SAVING) {
        preferences.save(&mut notices);
    }
}
