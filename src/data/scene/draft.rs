//! A scene that is being edited.

use std::sync::Arc;

use super::{cue::Cue, load::LoadedScene, model::Scene, pattern::Pattern};
use crate::data::{library::Library, text::Location};

impl LoadedScene {
    /// A scene that names no files.
    pub fn of(scene: Scene) -> Self {
        let patterns = scene.props.iter().map(|entry| Arc::new(entry.clone().into())).collect();
        Self {
            location: Location::Typed("the scene"),
            scene,
            patterns,
            schematics: Vec::new(),
            start: None,
            library: Library::default(),
            show: Vec::new(),
            files: Vec::new(),
        }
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
            Cue::PutJoint(entry) => {
                self.scene.joints.retain(|joint| joint.name != entry.name);
                self.scene.joints.push((**entry).clone());
            }
            Cue::Remove(name) => {
                self.remove(name);
                self.scene.joints.retain(|joint| joint.name != *name && !joint.joins(name));
            }
            _ => {}
        }
    }

    /// Turns the show's cards into cues of the scene's own, which can then be edited one by one.
    pub fn spell_out_show(&mut self) {
        self.scene.show = None;
        self.scene.cues.append(&mut self.show);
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
}
