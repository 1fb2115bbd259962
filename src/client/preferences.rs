//! The player's own settings, which are saved a moment after a panel changes them.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use super::{Playing, notices::Notices};
use crate::{
    data::{
        folders, limits,
        scene::Cue,
        settings::{Setting, SettingChanges},
        text::{Location, Problems, Refused, Source, has_comments, to_ron},
    },
    opening::Sources,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, save.after(bevy::window::ExitSystems));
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
        let mods = [Self::mods_folder()].into_iter().filter(|own| own.is_dir()).chain(sources.mods).collect();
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
        self.sources.disabled.extend((!is_on).then(|| name.to_owned()));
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
    pub(super) fn set(&mut self, playing: &mut Playing, setting: &Setting, value: f64) {
        playing.edit(Cue::Set(setting.key.to_owned(), setting.spell(value)));
        self.sources.saved.insert(setting, setting.spell(value));
        self.sources.overrides.iter_mut().for_each(|changes| changes.remove(setting));
        self.unsaved_for = Some(0.0);
    }
}

fn save(
    mut preferences: ResMut<Preferences>,
    time: Res<Time>,
    exits: MessageReader<AppExit>,
    mut notices: ResMut<Notices>,
) {
    preferences.unsaved_for = preferences.unsaved_for.map(|seconds| seconds + time.delta_secs());
    if preferences.unsaved_for.take_if(|seconds| *seconds > SECONDS_BEFORE_SAVING || !exits.is_empty()).is_some() {
        let is_sound = SettingChanges::open(&Preferences::file(), &mut default()).is_ok();
        keep(&Preferences::file(), &preferences.sources.saved, is_sound, &mut notices);
    }
}

/// Reads a small file that the game keeps for the player. One that is not there yet holds the default.
pub(super) fn recall<T: DeserializeOwned + Default>(path: &Path, problems: &mut Problems) -> Result<T, Refused> {
    if !path.is_file() {
        return Ok(T::default());
    }
    Source::read(Location::Disk(path.into()), limits::SMALL_FILE_BYTES, problems)?.parse_ron(problems)
}

/// Writes such a file. If the old one is broken or has a person's comments, a copy of it stays beside it.
pub(super) fn keep(path: &Path, value: &impl Serialize, is_sound: bool, notices: &mut Notices) {
    let is_plain = || {
        Source::open(Location::Disk(path.into()), limits::SMALL_FILE_BYTES).is_ok_and(|old| !has_comments(&old.text))
    };
    let mut write = || -> io::Result<()> {
        if path.is_file() && !(is_sound && is_plain()) {
            let copy = folders::unused(path.parent().unwrap_or(path), &Location::Disk(path.into()).stem(), "old");
            fs::copy(path, &copy)?;
            notices.say(format!("The file as you wrote it is kept as {}", copy.display()));
        }
        folders::replace_file(path, to_ron(value).as_bytes())
    };
    let trouble = write().err().map(|error| format!("{}: {error}", path.display()));
    notices.note(&path.display().to_string(), trouble);
}
