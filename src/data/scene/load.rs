//! Reads a scene and every file that it names.

use std::sync::Arc;

use super::{
    cue::Cue,
    model::{Scene, VERSION},
    named_files::NamedFiles,
    pattern::Pattern,
};
use crate::data::{
    content::Content,
    library::Library,
    limits,
    schematic::Schematic,
    settings::SettingChanges,
    text::{Location, Problems, Refused, Source},
};

#[derive(Debug, Clone)]
pub struct LoadedScene {
    pub location: Location,
    pub scene: Scene,
    /// One for each of the scene's props.
    pub patterns: Vec<Arc<Pattern>>,
    /// One for each of the scene's schematics.
    pub schematics: Vec<Arc<Schematic>>,
    /// The contents of the scene's `start`.
    pub start: Option<Arc<[u8]>>,
    pub library: Library,
    /// What the cards of the scene's `show` come to.
    pub show: Vec<(f64, Cue)>,
    /// The models, animations, music and cards that it was read from, but for throwers.
    pub files: Vec<Location>,
}

impl LoadedScene {
    pub fn open(location: Location, content: &Content, problems: &mut Problems) -> Result<Self, Refused> {
        Self::read(Source::read(location, limits::SCENE_BYTES, problems)?, content, problems)
    }

    /// Only its settings, which mods read before the rest can be checked against what they define.
    pub fn settings_of(location: Location) -> Option<SettingChanges> {
        let scene: Scene =
            Source::open(location, limits::SCENE_BYTES).ok()?.parse_ron(&mut Problems::default()).ok()?;
        Some(scene.settings)
    }

    pub fn read(mut source: Source, content: &Content, problems: &mut Problems) -> Result<Self, Refused> {
        let mut scene: Scene = source.parse_versioned_ron(VERSION, problems)?;
        problems.strictly(|problems| scene.check(content, source.root(), problems))?;
        scene.name_its_joints();
        let mut files = NamedFiles::new(&source, content.library.clone());
        let (patterns, show, schematics) = problems.strictly(|problems| {
            files.read_library(&mut scene, problems);
            let schematics = read_schematics(&scene, content, &source, problems);
            (files.read_patterns(&scene, problems), files.read_show(&scene, problems), schematics)
        })?;
        problems.strictly(|problems| files.check_names(&scene, &patterns, problems))?;
        let (library, files) = files.finish();
        let start = scene.start.as_ref().map(|file| source.location.sibling(file).bytes(limits::MOMENT_BYTES));
        let start =
            start.transpose().map_err(|error| problems.error(|| source.root().field("start").problem(error)))?;
        Ok(Self {
            location: source.location,
            scene,
            patterns,
            schematics,
            start: start.map(Arc::from),
            library,
            show,
            files,
        })
    }

    /// Its own, and then those of its show.
    pub fn cues(&self) -> impl Iterator<Item = &(f64, Cue)> {
        self.scene.cues.iter().chain(&self.show)
    }
}

fn read_schematics(scene: &Scene, content: &Content, source: &Source, problems: &mut Problems) -> Vec<Arc<Schematic>> {
    let root = source.root();
    let entries = root.field("schematics");
    let (mut schematics, mut total) = (Vec::new(), 0);
    for (index, entry) in scene.schematics.iter().enumerate() {
        let place = entries.index(index);
        match Schematic::open(&source.location.sibling(&entry.file)) {
            Ok(schematic) => {
                if let Some(note) = schematic.unknown_blocks(&content.blocks) {
                    problems.warn(|| place.field("file").problem(note));
                }
                total += schematic.size.as_u64vec3().element_product();
                schematics.push(Arc::new(schematic));
            }
            Err(cause) => place.field("file").error(problems, cause),
        }
        if total > limits::EDITED_BLOCKS {
            entries.error(problems, format!("together they pass the limit of {} blocks", limits::EDITED_BLOCKS));
            break;
        }
    }
    schematics
}
