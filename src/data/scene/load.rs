//! Reads a scene and every file that it names.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    model::{Scene, VERSION},
    prop::Pattern,
};
use crate::data::{
    content::Content,
    folders, limits,
    palette::PaletteCard,
    schematic::Schematic,
    settings::SettingChanges,
    text::{Location, Place, Problems, Refused, Source},
    thrower::Thrower,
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
        let scene: Scene = source.parse_versioned_ron(VERSION, problems)?;
        problems.strictly(|problems| scene.check(content, source.root(), problems))?;
        let (patterns, schematics) = problems.strictly(|problems| {
            (read_patterns(&scene, &source, problems), read_schematics(&scene, content, &source, problems))
        })?;
        let start = scene.start.as_ref().map(|file| source.location.sibling(file).bytes(limits::SCENE_BYTES));
        let start =
            start.transpose().map_err(|error| problems.error(|| source.root().field("start").problem(error)))?;
        Ok(Self { location: source.location, scene, patterns, schematics, start: start.map(Arc::from) })
    }
}

fn read_patterns(scene: &Scene, source: &Source, problems: &mut Problems) -> Vec<Arc<Pattern>> {
    let open = |file: &str, place: Place, problems: &mut Problems| {
        let location = folders::overriding(source.location.sibling(file));
        let opened = Source::open(location.clone(), limits::SMALL_FILE_BYTES);
        opened.map_err(|error| problems.error(|| place.problem(format!("{location} cannot be read: {error}"))))
    };
    // Thousands of props may share a file, which is read, and complained of, once.
    let mut throwers = BTreeMap::<Option<&str>, Arc<Thrower>>::new();
    let mut palettes = BTreeMap::<Option<&str>, PaletteCard>::new();
    let root = source.root();
    let props = root.field("props");
    let patterns = scene.props.iter().enumerate().map(|(index, entry)| {
        let place = props.index(index);
        let thrower = throwers.entry(entry.thrower.as_deref()).or_insert_with_key(|file| {
            let source = file.and_then(|file| open(file, place.field("thrower"), problems).ok());
            Arc::new(source.and_then(|source| Thrower::read(source, problems).ok()).unwrap_or_default())
        });
        let palette = palettes.entry(entry.palette.as_deref()).or_insert_with_key(|file| {
            let source = file.and_then(|file| open(file, place.field("palette"), problems).ok());
            source.and_then(|source| PaletteCard::read(&source, problems).ok()).unwrap_or_default()
        });
        Arc::new(Pattern::new(entry.clone(), thrower.clone(), *palette))
    });
    patterns.collect()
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
