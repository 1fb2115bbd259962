//! Reads and changes blocks.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use bevy::prelude::*;

use super::{
    chunk::{CHUNK, Chunk, cells_in, chunk_of},
    generator::{ColumnKey, Generator, column_key},
    relief::{Ground, Tree},
};
use crate::data::{
    Name,
    content::{Block, BlockId, Blocks, TooManyBlocks},
    item_stack::ItemStack,
    limits,
    scene::{Fill, Landscape},
};

#[derive(Message, Debug, Clone, Copy)]
pub struct BlockChanged {
    pub cell: IVec3,
    pub from: BlockId,
    pub to: BlockId,
    pub by: ChangedBy,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ChangedBy {
    /// A fill or a schematic. Nothing falls or flows for it.
    Editor,
    /// Digging or building, or a mod.
    Hand,
    /// An arrow, a blast, an impact, a collapse or a flood. `Restore` undoes these.
    Force,
}

/// A clone is a cheap snapshot, which a background task can read while the game goes on.
#[derive(Resource, Clone)]
pub struct Terrain {
    pub blocks: Arc<Blocks>,
    pub landscape: Landscape,
    pub fills: Arc<[Fill]>,
    generator: Arc<Generator>,
    edited: Arc<BTreeMap<ColumnKey, Chunk>>,
    ceiling: i32,
    /// This tick's changes, until they are published.
    pub(in crate::sim) changes: Vec<BlockChanged>,
}

impl Terrain {
    pub fn new(landscape: Landscape, fills: &[Fill], blocks: Arc<Blocks>) -> Self {
        let generator = Generator::new(landscape, fills, &blocks);
        let tops = fills.iter().map(|fill| fill.from.y.max(fill.to.y));
        let ceiling = tops.fold(generator.ground_ceiling(), i32::max);
        Self {
            blocks,
            landscape,
            fills: fills.into(),
            generator: Arc::new(generator),
            edited: default(),
            ceiling,
            changes: Vec::new(),
        }
    }

    /// There is only air above this cell.
    pub fn ceiling(&self) -> i32 {
        self.ceiling
    }

    pub fn chunk(&self, at: IVec3) -> Chunk {
        self.edited.get(&column_key(at)).cloned().unwrap_or_else(|| self.generator.chunk(at))
    }

    /// As it was before anyone changed it.
    pub fn first_chunk(&self, at: IVec3) -> Chunk {
        self.generator.chunk(at)
    }

    /// The landscape's surface, whatever has been built or dug there.
    pub fn first_ground(&self, at: IVec2) -> Option<Ground> {
        self.generator.ground(at)
    }

    /// Those that the landscape gives a column of chunks.
    pub fn first_trees(&self, column: IVec2) -> Vec<Tree> {
        self.generator.trees(column)
    }

    /// Whether a column of chunks is the landscape and nothing else.
    pub fn is_untouched(&self, column: IVec2) -> bool {
        let mut edited = self.edited.range([column.x, column.y, i32::MIN]..=[column.x, column.y, i32::MAX]);
        edited.next().is_none() && self.generator.filled_levels(column).next().is_none()
    }

    /// The levels of a column of chunks, from the top down to `lowest`, that may hold more than air.
    pub fn levels(&self, column: IVec2, lowest: i32) -> impl Iterator<Item = i32> {
        let ground = chunk_of(IVec3::Y * self.generator.ground_ceiling()).y;
        let edited = self.edited.range([column.x, column.y, ground]..=[column.x, column.y, i32::MAX]);
        let built = edited.map(|(key, _)| key[2]).chain(self.generator.filled_levels(column));
        let above: BTreeSet<_> = built.filter(|&level| level > ground && level >= lowest).collect();
        above.into_iter().rev().chain((lowest..=ground).rev())
    }

    pub fn get(&self, cell: IVec3) -> BlockId {
        self.chunk(chunk_of(cell)).get(cell)
    }

    pub fn block(&self, cell: IVec3) -> &Block {
        &self.blocks[self.get(cell)]
    }

    /// Reads many cells that lie close together faster than [`Self::get`] does.
    pub fn reader(&self) -> impl FnMut(IVec3) -> BlockId {
        let mut last = (IVec3::MAX, Chunk::Uniform(BlockId::AIR));
        move |cell| {
            if cell.y > self.ceiling {
                return BlockId::AIR;
            }
            if chunk_of(cell) != last.0 {
                last = (chunk_of(cell), self.chunk(chunk_of(cell)));
            }
            last.1.get(cell)
        }
    }

    pub fn set(&mut self, cell: IVec3, to: BlockId, by: ChangedBy) {
        let from = self.get(cell);
        if from == to || f64::from(cell.abs().max_element()) > limits::WORLD_EDGE {
            return;
        }
        let at = chunk_of(cell);
        let chunk = Arc::make_mut(&mut self.edited).entry(column_key(at)).or_insert_with(|| self.generator.chunk(at));
        chunk.cells_mut()[Chunk::index(cell)] = to;
        self.ceiling = self.ceiling.max(cell.y);
        self.changes.push(BlockChanged { cell, from, to, by });
    }

    /// Takes a block away, and returns what it drops.
    #[must_use]
    pub fn dig(&mut self, cell: IVec3, by: ChangedBy) -> Vec<ItemStack> {
        let dug = self.block(cell).dug();
        self.set(cell, BlockId::AIR, by);
        dug
    }

    pub fn fill(&mut self, from: IVec3, to: IVec3, block: BlockId) {
        cells_in(from.min(to), from.max(to)).for_each(|cell| self.set(cell, block, ChangedBy::Editor));
    }

    /// How many blocks of each kind a box holds.
    pub fn survey(&self, from: IVec3, to: IVec3) -> BTreeMap<Name, u64> {
        let mut counts = BTreeMap::<BlockId, u64>::new();
        for block in cells_in(from.min(to), from.max(to)).map(self.reader()) {
            *counts.entry(block).or_default() += 1;
        }
        counts.into_iter().map(|(block, count)| (self.blocks[block].name.clone(), count)).collect()
    }

    /// The id of a block, or of a stand-in that keeps its name.
    pub fn id_or_placeholder(&mut self, name: &str) -> Result<BlockId, TooManyBlocks> {
        self.blocks.find_id(name).map_or_else(|| Arc::make_mut(&mut self.blocks).id_or_placeholder(name), Ok)
    }

    /// Takes the changes so far as part of how the world began.
    pub fn forget_changes(&mut self) {
        self.changes = Vec::new();
    }

    /// Whether a solid block stands in a cell that was open as the terrain began.
    pub fn is_built_over(&self, cell: IVec3) -> bool {
        let first = self.generator.chunk(chunk_of(cell)).get(cell);
        self.block(cell).is_solid() && !self.blocks[first].is_solid()
    }

    /// Whether a cell is empty that was solid as the terrain began.
    pub fn is_dug_out(&self, cell: IVec3) -> bool {
        self.get(cell) == BlockId::AIR && self.blocks[self.generator.chunk(chunk_of(cell)).get(cell)].is_solid()
    }

    pub fn is_edited(&self, chunk: IVec3) -> bool {
        self.edited.contains_key(&column_key(chunk))
    }

    pub fn edited_chunks(&self) -> impl Iterator<Item = (IVec3, &Chunk)> {
        self.edited.iter().map(|(&[x, z, y], chunk)| (IVec3::new(x, y, z), chunk))
    }

    /// Each cell that differs from how the terrain began, with the block that it now holds.
    pub fn edits(&self) -> impl Iterator<Item = (IVec3, BlockId)> {
        self.edited_chunks().flat_map(|(at, chunk)| {
            let (first, low) = (self.generator.chunk(at), at * CHUNK);
            let cells = cells_in(low, low + (CHUNK - 1)).map(|cell| (cell, chunk.get(cell)));
            cells.filter(move |&(cell, block)| block != first.get(cell))
        })
    }

    /// True, at once, for a snapshot and the terrain that it was taken from until that is next changed.
    pub fn shares_edits_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.edited, &other.edited)
    }

    /// Whether the two began alike, and so differ only in their edited chunks.
    pub fn is_kin(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.generator, &other.generator)
            || (self.landscape, &self.fills) == (other.landscape, &other.fills)
    }

    pub fn restore_chunk(&mut self, at: IVec3, chunk: Chunk) {
        self.ceiling = self.ceiling.max((at.y + 1) * CHUNK - 1);
        Arc::make_mut(&mut self.edited).insert(column_key(at), chunk);
    }
}
