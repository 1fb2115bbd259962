//! What the commands that run a scene have in common.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::{
    data::{
        content::{Content, ContentFile},
        folders, limits,
        scene::LoadedScene,
        settings::{SettingChanges, Settings},
        text::{Location, Problem, Problems, Refused, Source},
    },
    stage::{Production, save::Opened},
};

#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// Change a setting; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
    /// Read settings from a RON file or a minetest.conf
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.to_owned(), value.to_owned())).ok_or("it is written KEY=VALUE")
}

pub(super) fn load_content(problems: &mut Problems) -> Result<Content, Refused> {
    Content::load(&ContentFile::within(&folders::config()), problems)
}

pub(super) fn read_settings(path: &Path, problems: &mut Problems) -> Result<SettingChanges, Refused> {
    SettingChanges::read(Source::read(Location::Disk(path.into()), limits::SMALL_FILE_BYTES, problems)?, problems)
}

impl Options {
    /// Reads everything that a game starts from. The scene and the flags win over `settings`.
    pub fn produce(
        &self,
        scene: &Path,
        world: Option<&str>,
        mut settings: Settings,
        problems: &mut Problems,
    ) -> Result<Production, Failure> {
        let content = load_content(problems)?;
        let scene = LoadedScene::open(folders::find_scene(scene), &content, problems)?;
        let from_file = self.settings.as_deref().map(|path| read_settings(path, problems)).transpose()?;
        let mut from_flags = SettingChanges::default();
        for (key, value) in &self.set {
            let setting =
                Settings::default().set(key, value).map_err(|cause| problems.error(|| Problem::new("--set", cause)))?;
            from_flags.insert(setting, value.clone());
        }
        let open = |name| Opened::open(&folders::worlds().ok_or("there is no home folder to keep worlds in")?, name);
        let world = world.map(open).transpose()?;
        let layers = [
            world.as_ref().and_then(Opened::settings),
            Some(&scene.scene.settings),
            from_file.as_ref(),
            Some(&from_flags),
        ];
        layers.into_iter().flatten().for_each(|changes| changes.apply(&mut settings));
        Ok(Production { content, settings, scene, world })
    }
}
