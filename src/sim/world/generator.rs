//! The terrain as it was before anyone changed it: the landscape, and the scene's fills over it.

use std::{
    collections::BTreeMap,
    sync::{PoisonError, RwLock},
};

use bevy::{platform::collections::HashMap, prelude::*};

use super::{CHUNK, Chunk, Ground, Tree, cells_in, chunk_of, hills::Hills};
use crate::data::{
    content::{BlockId, Blocks},
    scene::{Fill, Landscape},
};

/// Each of the two generations of remembered chunks weighs no more than this many mixed ones (64 KiB each).
const REMEMBERED: usize = 512;
const UNIFORM_PER_MIXED: usize = 64;

/// Orders chunks so that those of one column stand together, from the bottom up.
pub(super) type ColumnKey = [i32; 3];

pub(super) fn column_key(chunk: IVec3) -> ColumnKey {
    [chunk.x, chunk.z, chunk.y]
}

pub struct Generator {
    ground: Land,
    /// The boxes that reach into each chunk, in the order in which they are laid.
    filled: BTreeMap<ColumnKey, Vec<(IVec3, IVec3, BlockId)>>,
    memory: RwLock<Memory>,
}

enum Land {
    /// The chunk that holds the surface, the one under it, and what lies below that.
    Flat([Chunk; 3]),
    Hills(Box<Hills>),
}

#[derive(Default)]
struct Memory {
    young: HashMap<IVec3, Chunk>,
    old: HashMap<IVec3, Chunk>,
    weight: usize,
}

impl Generator {
    pub fn new(landscape: Landscape, fills: &[Fill], blocks: &Blocks) -> Self {
        let id = |name: &str| blocks.id(name).unwrap_or(BlockId::AIR);
        let mut filled = BTreeMap::<_, Vec<_>>::new();
        for fill in fills {
            let (low, high, block) = (fill.from.min(fill.to), fill.from.max(fill.to), id(&fill.block));
            for chunk in cells_in(chunk_of(low), chunk_of(high)) {
                filled.entry(column_key(chunk)).or_default().push((low, high, block));
            }
        }
        let ground = match landscape {
            Landscape::Hills { seed } => Land::Hills(Box::new(Hills::new(seed, id))),
            Landscape::Empty => Land::Flat([BlockId::AIR; 3].map(Chunk::Uniform)),
            Landscape::Flat => {
                let [grass, dirt, stone] = ["default:dirt_with_grass", "default:dirt", "default:stone"].map(id);
                let (mut surface, mut soil) = (Chunk::Uniform(BlockId::AIR), Chunk::Uniform(stone));
                surface.cells_mut()[..Chunk::index(IVec3::Y)].fill(grass);
                soil.cells_mut()[Chunk::index(IVec3::Y * -3)..].fill(dirt);
                Land::Flat([surface, soil, Chunk::Uniform(stone)])
            }
        };
        Self { ground, filled, memory: RwLock::default() }
    }

    /// The highest cell that the landscape can put a block in.
    pub fn ground_ceiling(&self) -> i32 {
        match self.ground {
            Land::Flat(_) => 0,
            Land::Hills(_) => Hills::CEILING,
        }
    }

    /// None where there is no landscape.
    pub fn ground(&self, at: IVec2) -> Option<Ground> {
        match &self.ground {
            Land::Flat([surface, ..]) => Some(Ground { top: 0, block: surface.get(IVec3::ZERO), water: None })
                .filter(|it| it.block != BlockId::AIR),
            Land::Hills(hills) => Some(hills.ground(at)),
        }
    }

    pub fn trees(&self, column: IVec2) -> Vec<Tree> {
        let Land::Hills(hills) = &self.ground else { return Vec::new() };
        let low = (column * CHUNK).extend(0).xzy();
        cells_in(low, (low + (CHUNK - 1)).with_y(0)).filter_map(|cell| hills.tree(cell.xz())).collect()
    }

    /// The levels of a column of chunks that fills reach into.
    pub fn filled_levels(&self, column: IVec2) -> impl Iterator<Item = i32> {
        self.filled.range([column.x, column.y, i32::MIN]..=[column.x, column.y, i32::MAX]).map(|(key, _)| key[2])
    }

    pub fn chunk(&self, at: IVec3) -> Chunk {
        let fills = self.filled.get(&column_key(at));
        if fills.is_none() && (matches!(self.ground, Land::Flat(_)) || at.y * CHUNK > Hills::CEILING) {
            return self.bare_chunk(at);
        }
        let old = {
            let memory = self.memory.read().unwrap_or_else(PoisonError::into_inner);
            match memory.young.get(&at) {
                Some(chunk) => return chunk.clone(),
                None => memory.old.get(&at).cloned(),
            }
        };
        let chunk = old.unwrap_or_else(|| {
            let mut chunk = self.bare_chunk(at);
            for &(low, high, block) in fills.into_iter().flatten() {
                let cells = chunk.cells_mut();
                let inside = cells_in(low.max(at * CHUNK), high.min(at * CHUNK + (CHUNK - 1)));
                inside.for_each(|cell| cells[Chunk::index(cell)] = block);
            }
            chunk
        });
        self.memory.write().unwrap_or_else(PoisonError::into_inner).keep(at, chunk.clone());
        chunk
    }

    fn bare_chunk(&self, at: IVec3) -> Chunk {
        match &self.ground {
            _ if at.y * CHUNK > self.ground_ceiling() => Chunk::Uniform(BlockId::AIR),
            Land::Flat(layers) => layers[at.y.unsigned_abs().min(2) as usize].clone(),
            Land::Hills(hills) => hills.chunk(at),
        }
    }
}

impl Memory {
    fn keep(&mut self, at: IVec3, chunk: Chunk) {
        if self.weight >= REMEMBERED * UNIFORM_PER_MIXED {
            *self = Self { old: std::mem::take(&mut self.young), ..default() };
        }
        self.weight += if matches!(chunk, Chunk::Mixed(_)) { UNIFORM_PER_MIXED } else { 1 };
        self.young.insert(at, chunk);
    }
}
