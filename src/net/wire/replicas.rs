//! The replicated components. Each thing's are split by how often they change, since a whole one is sent for any change.

use bevy::{math::DVec3, prelude::*, state::app::StatesPlugin, time::TimePlugin};
use bevy_replicon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    compact::{Spot, Stamp, Turn},
    packing::{decode, encode, squeeze, unsqueeze},
};
use crate::{
    data::{
        Name,
        content::{BlockId, Blocks, Content},
        item_stack::ItemStack,
        limits,
        scene::{Cue, DummyEntry, Pattern},
        text::{Problems, Source, to_ron_line},
    },
    sim::prop::Looks,
    stage::keep_to_one_thread,
    view::{Acting, BowState, Clump, Flight, Leg, Limp, ModObject, Stance},
};

/// An app that replicates these as a server or as a client, by the plugin that it is given.
pub fn app(side: impl Plugin) -> App {
    let mut app = App::new();
    app.add_plugins((TimePlugin, StatesPlugin, RepliconSharedPlugin { auth_method: AuthMethod::None }, side));
    app.replicate::<Person>().replicate::<Stride>();
    app.replicate::<Kind>().replicate::<Bearing>().replicate::<Finish>().replicate::<Pose>();
    app.replicate::<Flying>().replicate::<Lying>().replicate::<ModObject>().replicate::<Rubble>();
    app.finish();
    app.cleanup();
    keep_to_one_thread(app.world_mut());
    app
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Person {
    pub name: Name,
    pub hp: i32,
    pub acting: Acting,
    pub limp: Option<Limp>,
    pub part: Part,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Part {
    /// A `PutDummy` in RON, but for its place.
    Dummy(String),
    Player {
        wielded: Option<Name>,
        bow_state: BowState,
        shirt: Option<u8>,
    },
}

#[derive(Component, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Stride {
    pub at: Stamp,
    pub feet: Spot,
    /// It turns +x to the way that the figure looks.
    pub gaze: Turn,
    /// In tenths of a metre a second.
    pub walking_speed: u8,
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Kind {
    pub name: Name,
    /// A `Put` in RON.
    pub pattern: String,
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Bearing {
    pub stance: Stance,
    pub throw: Option<(u8, Leg)>,
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Finish(pub Looks);

#[derive(Component, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    pub at: Stamp,
    pub centre: Spot,
    pub turn: Turn,
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Flying {
    pub id: u64,
    pub item: Name,
    pub is_arrow: bool,
    pub flight: Flight,
}

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Lying {
    pub id: u64,
    pub stack: ItemStack,
    pub pos: Spot,
    /// It turns +x to the way that a stuck arrow points.
    pub stuck: Option<Turn>,
}

/// The blocks of a falling body, compressed: for each, its step from the one before, and its id.
#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Rubble(Vec<u8>);

impl Rubble {
    pub fn of(clump: &Clump) -> Self {
        let mut last = IVec3::ZERO;
        let mut step = |cell| (cell - std::mem::replace(&mut last, cell)).as_i16vec3().to_array();
        let steps: Vec<_> = clump.blocks().iter().map(|&(cell, block)| (step(cell), block.0)).collect();
        Self(squeeze(&encode(&steps, Vec::new())))
    }

    /// None for one that no game could have.
    pub fn clump(&self, kinds: &Blocks) -> Option<Clump> {
        let steps: Vec<([i16; 3], u16)> = decode(&unsqueeze(&self.0, limits::LOOSE_BLOCKS * 16).ok()?).ok()?;
        let is_sound =
            steps.len() <= limits::LOOSE_BLOCKS && steps.iter().all(|it| usize::from(it.1) < kinds.all().len());
        let blocks = steps.into_iter().scan(IVec3::ZERO, |cell, (step, block)| {
            *cell += IVec3::from(step.map(i32::from));
            Some((*cell, BlockId(block)))
        });
        Some(Clump::of(is_sound.then(|| blocks.collect())?)?.0)
    }
}

pub fn spell_pattern(pattern: &Pattern) -> String {
    to_ron_line(&Cue::Put(Box::new(pattern.whole_entry())))
}

pub fn spell_dummy(entry: &DummyEntry) -> String {
    to_ron_line(&Cue::PutDummy(Box::new(DummyEntry { at: DVec3::ZERO, ..entry.clone() })))
}

/// With every check that a cue in a scene gets.
pub fn read_cue(text: &str, content: &Content) -> Option<Cue> {
    Cue::read(Source::typed("cue", text), content, &mut Problems::default()).ok()
}

pub fn read_pattern(text: &str, content: &Content) -> Option<Pattern> {
    let Cue::Put(mut entry) = read_cue(text, content)? else { return None };
    entry.take_models(&content.library);
    Some(Pattern::from(*entry))
}

pub fn read_dummy(text: &str, content: &Content) -> Option<DummyEntry> {
    if let Cue::PutDummy(entry) = read_cue(text, content)? { Some(*entry) } else { None }
}
