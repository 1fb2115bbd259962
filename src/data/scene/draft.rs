//! A scene that is being edited, and how it is written out.

use std::{io, path::Path, sync::Arc};

use super::{
    cue::Cue,
    load::LoadedScene,
    model::Scene,
    prop::{Pattern, PropEntry},
};
use crate::data::{
    folders,
    text::{Location, to_ron},
};

impl LoadedScene {
    /// A scene that names no files.
    pub fn of(scene: Scene) -> Self {
        let patterns = scene.props.iter().map(|entry| Arc::new(entry.clone().into())).collect();
        Self { location: Location::Typed("the scene"), scene, patterns, schematics: Vec::new(), start: None }
    }

    /// Makes an edit part of how the scene begins. Cues that are no edits change nothing.
    pub fn absorb(&mut self, cue: &Cue) {
        match cue.bare() {
            Cue::Put(entry) => self.put((**entry).clone().into()),
            Cue::Equip(name, thrower) => {
                if let Some(old) = self.patterns.iter().find(|pattern| pattern.entry.name == *name) {
                    self.put(Pattern { thrower: thrower.clone(), ..(**old).clone() });
                }
            }
            Cue::PutDummy(entry) => {
                self.remove(&entry.name);
                self.scene.dummies.push((**entry).clone());
            }
            Cue::Remove(name) => self.remove(name),
            _ => {}
        }
    }

    fn put(&mut self, pattern: Pattern) {
        self.remove(&pattern.entry.name);
        self.scene.props.push(pattern.entry.clone());
        self.patterns.push(Arc::new(pattern));
    }

    fn remove(&mut self, name: &str) {
        self.scene.dummies.retain(|dummy| &*dummy.name != name);
        self.scene.props.retain(|prop| &*prop.name != name);
        self.patterns.retain(|pattern| &*pattern.entry.name != name);
    }

    /// Throwers are spelt out, and other files are copied beside it, so that it opens wherever it is put.
    pub fn write(&self, path: &Path) -> io::Result<()> {
        let props: Vec<PropEntry> = self.patterns.iter().map(|pattern| pattern.whole_entry()).collect();
        let mut scene = Scene { props, ..self.scene.clone() };
        let put_beside = |extension: &str, bytes: &[u8]| {
            let beside = path.with_extension(extension);
            folders::replace_file(&beside, bytes).map(|()| beside.file_name().unwrap_or_default().display().to_string())
        };
        scene.start = self.start.as_ref().map(|bytes| put_beside("moment", bytes)).transpose()?;
        for (number, entry) in (1..).zip(&mut scene.schematics) {
            let bytes = self.location.sibling(&entry.file).bytes(crate::data::limits::SCENE_BYTES)?;
            entry.file = put_beside(&format!("{number}.mts"), &bytes)?;
        }
        folders::replace_file(path, to_ron(&scene).as_bytes())
    }
}
