//! What the commands that run a scene have in common.

use std::path::{Path, PathBuf};

use bevy::math::DVec3;

use crate::{
    data::{
        Name, folders, limits,
        settings::{FOR_MODS, Setting, SettingChanges, Settings},
        text::{Problem, Problems, Refused, words},
    },
    net,
    opening::{Opening, Script, Sources},
};

#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// Change a setting; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// Read settings from a RON file or a minetest.conf
    #[arg(long, value_name = "FILE")]
    pub settings: Option<PathBuf>,
    /// Load a Luanti mod, a modpack or a folder of mods; may be repeated
    #[arg(long, value_name = "DIR")]
    mods: Vec<PathBuf>,
    /// Play a challenge's own solution
    #[arg(long)]
    solution: bool,
}

#[derive(thiserror::Error, Debug)]
pub(super) enum BadFlag {
    #[error("it is written {0}")]
    Form(&'static str),
    #[error(transparent)]
    Value(#[from] words::BadValue),
}

fn key_and_value(text: &str) -> Result<(String, String), BadFlag> {
    let (key, value) = text.split_once('=').ok_or(BadFlag::Form("KEY=VALUE"))?;
    Ok((key.to_owned(), value.to_owned()))
}

pub(super) fn player_name(text: &str) -> Result<Name, impl std::error::Error + use<>> {
    net::check_name(text).map(|()| text.into())
}

/// It is no flag, since anyone on a machine can read a command line.
pub(super) fn password() -> Option<String> {
    std::env::var("OVERARM_PASSWORD").ok().filter(|password| !password.is_empty())
}

pub(super) fn point(text: &str) -> Result<DVec3, BadFlag> {
    let numbers: Vec<_> = text.split(',').map(|it| words::number(it, &limits::COORDINATE)).collect::<Result<_, _>>()?;
    <[f64; 3]>::try_from(numbers).map(DVec3::from).map_err(|_| BadFlag::Form("X,Y,Z"))
}

impl Options {
    pub fn opening(&self, scene: &Path, world: Option<String>) -> Opening {
        let file = folders::find_scene(scene);
        Opening { script: if self.solution { Script::Solution(file) } else { Script::File(file) }, world }
    }

    /// The overrides are those of `--settings`, and then those of `--set`.
    pub fn sources(&self, problems: &mut Problems) -> Result<Sources, Refused> {
        let from_file = self.settings.as_deref().map(|path| SettingChanges::open(path, problems)).transpose()?;
        let mut from_flags = SettingChanges::default();
        for (key, value) in &self.set {
            let is_foreign = !self.mods.is_empty()
                && Setting::find(key).is_err()
                && !["throwing.", "overarm."].iter().any(|own| key.starts_with(own));
            if let Some(key) = key.strip_prefix(FOR_MODS).or(is_foreign.then_some(key)) {
                from_flags.insert_for_mods(key, value);
                continue;
            }
            let setting =
                Settings::default().set(key, value).map_err(|cause| problems.error(|| Problem::new("--set", cause)))?;
            from_flags.insert(setting, value.clone());
        }
        Ok(Sources {
            overrides: vec![from_file.unwrap_or_default(), from_flags],
            mods: self.mods.clone(),
            ..Sources::default()
        })
    }
}
