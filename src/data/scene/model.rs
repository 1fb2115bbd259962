//! A scene as its file spells it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    challenge::Challenge,
    cue::Cue,
    figures::{DummyEntry, PlayerEntry},
    joint::JointEntry,
    place::{Area, Fill, Landscape, SchematicEntry, Sign},
    prop::PropEntry,
    show::ShowFiles,
};
use crate::data::{Name, is_default, settings::SettingChanges};

pub(super) const VERSION: u32 = 1;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    pub version: u32,
    /// A file that holds a moment of a saved world. It takes the place of the terrain and all that is in it.
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<String>,
    pub terrain: Landscape,
    pub seconds: f64,
    /// The time of day at the start, from 0 to 24.
    pub hour: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub settings: SettingChanges,
    pub player: PlayerEntry,
    /// Those besides `player`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub players: Vec<PlayerEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fill: Vec<Fill>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub schematics: Vec<SchematicEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub protect: Vec<Area>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub dummies: Vec<DummyEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub props: Vec<PropEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub joints: Vec<JointEntry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub signs: Vec<Sign>,
    /// BVH files, by the names that cues and throwers call them.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub animations: BTreeMap<Name, String>,
    /// The files that `Music` may play.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub music: Vec<Name>,
    #[serde(skip_serializing_if = "is_default")]
    pub show: Option<ShowFiles>,
    #[serde(skip_serializing_if = "is_default")]
    pub challenge: Option<Challenge>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cues: Vec<(f64, Cue)>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            version: VERSION,
            terrain: Landscape::Flat,
            seconds: 5.0,
            hour: 10.0,
            settings: SettingChanges::default(),
            player: PlayerEntry::default(),
            players: Vec::new(),
            fill: Vec::new(),
            schematics: Vec::new(),
            protect: Vec::new(),
            dummies: Vec::new(),
            props: Vec::new(),
            joints: Vec::new(),
            signs: Vec::new(),
            animations: BTreeMap::new(),
            music: Vec::new(),
            show: None,
            challenge: None,
            start: None,
            cues: Vec::new(),
        }
    }
}

impl Scene {
    /// Those of its props, its dummies and its `players`.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let props = self.props.iter().map(|prop| &prop.name);
        let dummies = self.dummies.iter().map(|dummy| &dummy.name);
        props.chain(dummies).chain(self.players.iter().map(|player| &player.name))
    }

    pub(super) fn name_its_joints(&mut self) {
        if !self.joints.is_empty() {
            let taken = self.names().cloned().collect();
            JointEntry::name_all(&mut self.joints, taken);
        }
    }

    /// Its cues, and its challenge's solution.
    pub fn scripts(&mut self) -> impl Iterator<Item = &mut Vec<(f64, Cue)>> {
        [&mut self.cues].into_iter().chain(self.challenge.as_mut().map(|challenge| &mut challenge.solution))
    }

    /// Adds the challenge's solution to the cues, and says whether there is one.
    pub fn take_solution(&mut self) -> bool {
        let solution = self.challenge.as_mut().map(|it| std::mem::take(&mut it.solution)).unwrap_or_default();
        self.cues.extend_from_slice(&solution);
        !solution.is_empty()
    }
}
