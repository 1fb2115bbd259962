//! Water flows into holes and spreads, by the rules of Luanti's. Only cells near a change are looked at.

use std::collections::BTreeSet;

use bevy::{platform::collections::HashMap, prelude::*};
use serde::{Deserialize, Serialize};

use crate::{
    data::{
        content::{BlockId, Blocks},
        settings::Settings,
    },
    sim::{
        clock::Tick,
        phase::Phase,
        world::{AnnounceEdits, BlockChanged, ChangedBy, Protection, SIDES, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Stirred>()
        .add_systems(FixedUpdate, stir.after(AnnounceEdits).in_set(Stirring).in_set(Phase::WorldEdits));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Stirring;

/// It moves on by a cell once in so many ticks, and in no more than so many cells at a time.
const TICKS_A_STEP: u64 = 15;
const CELLS_A_STEP: usize = 2000;
/// Water that falls into a cell fills it by so many levels more than it had.
const FALLING_BOOST: usize = 4;

/// The cells whose water may have to move.
#[derive(Resource, Debug, Clone, Default, Serialize, Deserialize)]
pub struct Stirred(BTreeSet<[i32; 3]>);

impl Stirred {
    /// Does nothing far from water. A source that had lain still starts to run on all its sides.
    fn stir_around(&mut self, cell: IVec3, terrain: &Terrain, mut read: impl FnMut(IVec3) -> BlockId) {
        let around = |cell: IVec3| SIDES.into_iter().map(move |side| cell + side).chain([cell]);
        for near in around(cell) {
            let block = &terrain.blocks[read(near)];
            let middles = [block.is_liquid().then_some(cell), (!block.flows_as.is_empty()).then_some(near)];
            self.0.extend(middles.into_iter().flatten().flat_map(around).map(|cell| cell.to_array()));
        }
    }
}

impl FromIterator<IVec3> for Stirred {
    fn from_iter<Cells: IntoIterator<Item = IVec3>>(cells: Cells) -> Self {
        Self(cells.into_iter().map(|cell| cell.to_array()).collect())
    }
}

fn stir(
    mut changes: MessageReader<BlockChanged>,
    terrain: Res<Terrain>,
    settings: Res<Settings>,
    mut stirred: ResMut<Stirred>,
) {
    let mut read = terrain.reader();
    for change in changes.read().filter(|change| settings.destruction && change.by != ChangedBy::Editor) {
        stirred.stir_around(change.cell, &terrain, &mut read);
        // Whether the water over it spreads depends on whether it can fall.
        if terrain.blocks[read(change.cell + IVec3::Y)].is_liquid() {
            stirred.stir_around(change.cell + IVec3::Y, &terrain, &mut read);
        }
    }
}

pub(super) fn flow(
    mut stirred: ResMut<Stirred>,
    mut terrain: ResMut<Terrain>,
    protection: Res<Protection>,
    now: Res<Tick>,
) {
    if stirred.0.is_empty() || !now.0.is_multiple_of(TICKS_A_STEP) {
        return;
    }
    let liquids = Liquids::of(&terrain.blocks);
    let cells = std::iter::from_fn(|| stirred.0.pop_first()).take(CELLS_A_STEP).map(IVec3::from);
    let changes: Vec<_> =
        cells.filter_map(|cell| Some((cell, liquids.next_in(cell, &terrain, &protection)?))).collect();
    for (cell, block) in changes {
        terrain.set(cell, block, ChangedBy::Force);
    }
}

/// A block of liquid that flows.
#[derive(Clone, Copy, PartialEq)]
struct Water {
    source: BlockId,
    /// How many cells it has run from its source. None for the source itself.
    run: Option<usize>,
}

struct Liquids {
    waters: HashMap<BlockId, Water>,
    /// By their source, and then by their run.
    flows: HashMap<BlockId, Vec<BlockId>>,
}

impl Liquids {
    fn of(blocks: &Blocks) -> Self {
        let mut liquids = Self { waters: default(), flows: default() };
        let sources = (0..).map(BlockId).zip(blocks.all()).filter(|(_, it)| it.is_liquid() && !it.flows_as.is_empty());
        for (source, block) in sources {
            let flows: Vec<_> = block.flows_as.iter().filter_map(|name| blocks.find_id(name)).collect();
            liquids.waters.extend(flows.iter().enumerate().map(|(run, &id)| (id, Water { source, run: Some(run) })));
            liquids.waters.insert(source, Water { source, run: None });
            liquids.flows.insert(source, flows);
        }
        liquids
    }

    /// Air, or liquid that is no source.
    fn may_fill(&self, block: BlockId) -> bool {
        block == BlockId::AIR || self.waters.get(&block).is_some_and(|water| water.run.is_some())
    }

    /// What a cell is to hold, if water has a say in that. None comes into a protected area from outside.
    fn next_in(&self, cell: IVec3, terrain: &Terrain, protection: &Protection) -> Option<BlockId> {
        let feeders = SIDES.into_iter().filter(|side| side.y >= 0).filter_map(|side| {
            let is_let_in = protection.owners(cell).all(|owner| protection.owners(cell + side).any(|it| it == owner));
            Some((side, *self.waters.get(&terrain.get(cell + side)).filter(|_| is_let_in)?))
        });
        let feeders: Vec<_> = self.may_fill(terrain.get(cell)).then(|| feeders.collect())?;
        let mut sources = feeders.iter().filter(|(_, water)| water.run.is_none());
        if let Some((_, first)) = sources.next()
            && sources.any(|(_, other)| other == first)
        {
            return Some(first.source);
        }
        let runs = feeders.iter().filter_map(|&(side, Water { source, run })| {
            let run = match run {
                None => 0,
                Some(run) if side.y > 0 => run.saturating_sub(FALLING_BOOST),
                // What can fall does not spread.
                Some(_) if self.may_fill(terrain.get(cell + side - IVec3::Y)) => return None,
                Some(run) => run + 1,
            };
            Some((run, *self.flows[&source].get(run)?))
        });
        Some(runs.min().map_or(BlockId::AIR, |(_, block)| block))
    }
}
