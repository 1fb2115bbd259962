//! A chunk and half a chunk around it, which is as far as light reaches, as rows of 64 bits along x.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use bevy::prelude::*;

use crate::{
    data::content::{BlockId, BlockShape, Blocks},
    view::{CHUNK, Chunk, Terrain, cells_in},
};

/// For each cell of a column, along x and then z, the height up to which nothing can be seen through it.
pub type Pillars = [i16; (CHUNK * CHUNK) as usize];

/// Cells along each edge of a region, and those of them that lie before its chunk.
pub const SPAN: usize = 64;
pub const MARGIN: usize = 16;
const SIDE: usize = CHUNK as usize;

/// The blocks that fill their cells. No face is drawn between two of one class.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Class {
    Opaque,
    Glass,
    Leaves,
    Liquid,
}

/// What meshing and lighting need to know of one chunk.
pub struct Survey {
    pub chunk: Chunk,
    /// For each class, a row for each z and then y.
    rows: [[u32; SIDE * SIDE]; 4],
    /// The cells that hold anything else.
    pub odd: Vec<IVec3>,
    lamps: Vec<(IVec3, u8)>,
    /// The columns that sunbeams do not pass.
    roof: [u32; SIDE],
}

impl Survey {
    fn of(chunk: Chunk, blocks: &Blocks) -> Self {
        let mut survey =
            Self { chunk: chunk.clone(), rows: [[0; _]; _], odd: Vec::new(), lamps: Vec::new(), roof: [0; _] };
        for row in 0..SIDE * SIDE {
            match &chunk {
                Chunk::Uniform(block) => survey.note_run(row, 0..SIDE, *block, blocks),
                Chunk::Mixed(cells) => {
                    let mut start = 0;
                    for run in cells[row * SIDE..][..SIDE].chunk_by(|a, b| a == b) {
                        survey.note_run(row, start..start + run.len(), run[0], blocks);
                        start += run.len();
                    }
                }
            }
            survey.roof[row % SIDE] |= survey.shade(row);
        }
        survey
    }

    fn note_run(&mut self, row: usize, run: std::ops::Range<usize>, block: BlockId, blocks: &Blocks) {
        let cells = run.clone().map(|x| IVec3::new(x as i32, (row / SIDE) as i32, (row % SIDE) as i32));
        let block = &blocks[block];
        if block.light > 0 {
            self.lamps.extend(cells.clone().map(|cell| (cell, block.light)));
        }
        // It hides the faces of the water beside it, but has a slope of its own.
        if block.is_liquid() && block.level.is_some() {
            self.odd.extend(cells.clone());
        }
        let class = match block.shape {
            BlockShape::Air => return,
            BlockShape::Cube => Class::Opaque,
            BlockShape::Glass => Class::Glass,
            BlockShape::Leaves => Class::Leaves,
            BlockShape::Liquid => Class::Liquid,
            _ => return self.odd.extend(cells),
        };
        self.rows[class as usize][row] |= u32::MAX >> (SIDE - run.len()) << run.start;
    }

    fn shade(&self, row: usize) -> u32 {
        self.rows[Class::Opaque as usize][row]
            | self.rows[Class::Leaves as usize][row]
            | self.rows[Class::Liquid as usize][row]
    }

    pub fn has(&self, class: Class) -> bool {
        self.rows[class as usize].iter().any(|&row| row != 0)
    }
}

/// Each chunk is part of 27 regions, and is surveyed once.
#[derive(Default)]
pub struct Surveys(Mutex<HashMap<IVec3, Arc<Survey>>>);

impl Surveys {
    fn known(&self) -> MutexGuard<'_, HashMap<IVec3, Arc<Survey>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn of(&self, at: IVec3, terrain: &Terrain) -> Arc<Survey> {
        let (chunk, known) = (terrain.chunk(at), self.known().get(&at).cloned());
        known.filter(|survey| survey.chunk.is_same(&chunk)).unwrap_or_else(|| {
            let survey = Arc::new(Survey::of(chunk, &terrain.blocks));
            self.known().insert(at, survey.clone());
            survey
        })
    }

    /// Forgets those that are more than so many chunks away.
    pub fn keep_near(&self, centre: IVec3, reach: i32) {
        self.known().retain(|at, _| (*at - centre).abs().max_element() <= reach);
    }
}

pub struct Region {
    /// Along x, then z, then y.
    surveys: Vec<Arc<Survey>>,
    /// A row for each z and then y.
    pub opaque: Vec<u64>,
    /// The cells with nothing between them and the sky.
    pub sunlit: Vec<u64>,
}

/// The row of a region that runs through three chunks.
fn stitch([low, middle, high]: [u32; 3]) -> u64 {
    u64::from(low) >> MARGIN | u64::from(middle) << MARGIN | u64::from(high) << (MARGIN + SIDE)
}

pub fn bits(mut row: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (row != 0).then(|| row.trailing_zeros() as usize);
        row &= row.wrapping_sub(1);
        bit
    })
}

/// Every run of open cells in a row that has a seed in it.
fn spread(seeds: u64, open: u64) -> u64 {
    // A carry runs from each seed to the end of its run.
    let upwards = |seeds: u64, open: u64| (open.wrapping_add(seeds) ^ open) & open | seeds;
    let seeds = seeds & open;
    upwards(seeds, open) | upwards(seeds.reverse_bits(), open.reverse_bits()).reverse_bits()
}

impl Region {
    /// None for a chunk of air in the open, which has nothing to show and is all in daylight.
    pub fn around(at: IVec3, terrain: &Terrain, surveys: &Surveys) -> Option<Self> {
        let is_air = |at| terrain.chunk(at) == Chunk::Uniform(BlockId::AIR);
        if at.y > 0 && is_air(at) && is_air(at - IVec3::Y) {
            return None;
        }
        let all = cells_in(at - 1, at + 1).map(|at| surveys.of(at, terrain)).collect();
        let mut region = Self { surveys: all, opaque: vec![0; SPAN * SPAN], sunlit: vec![0; SPAN * SPAN] };
        let roofs: Vec<_> = cells_in(at - IVec3::new(1, 0, 1), at + IVec3::new(1, 0, 1))
            .map(|it| roof_over(it, terrain, surveys))
            .collect();
        for z in 0..SPAN {
            let (column, within) = ((z + MARGIN) / SIDE * 3, (z + MARGIN) % SIDE);
            let mut covered = stitch([0, 1, 2].map(|x| roofs[column + x][within]));
            // From the top of the chunks above, which the region reaches only half way into.
            for y in (0..SPAN + MARGIN).rev() {
                covered |= region.gather(y, z, Survey::shade);
                if y < SPAN {
                    region.sunlit[y * SPAN + z] = !covered;
                    region.opaque[y * SPAN + z] = region.row(Class::Opaque, y, z);
                }
            }
        }
        Some(region)
    }

    #[inline]
    fn gather(&self, y: usize, z: usize, read: impl Fn(&Survey, usize) -> u32) -> u64 {
        let (y, z) = (y + MARGIN, z + MARGIN);
        let (first, row) = (y / SIDE * 9 + z / SIDE * 3, y % SIDE * SIDE + z % SIDE);
        stitch([
            read(&self.surveys[first], row),
            read(&self.surveys[first + 1], row),
            read(&self.surveys[first + 2], row),
        ])
    }

    pub fn row(&self, class: Class, y: usize, z: usize) -> u64 {
        self.gather(y, z, |survey, row| survey.rows[class as usize][row])
    }

    /// Makes leaves, and cells that no light reaches, count as opaque.
    pub fn close_up(&mut self, lit: &[u64]) {
        for (y, z) in (MARGIN - 1..=MARGIN + SIDE).flat_map(|y| (MARGIN - 1..=MARGIN + SIDE).map(move |z| (y, z))) {
            self.opaque[y * SPAN + z] |= !lit[y * SPAN + z] | self.row(Class::Leaves, y, z);
        }
    }

    /// The open cells that no way within the region joins to a lit one. None if the chunk has no open cell in the dark.
    pub fn sealed(&self, lit: &[u64]) -> Option<Vec<u64>> {
        let inner = |from: usize, to: usize| (from..to).flat_map(move |y| (from..to).map(move |z| y * SPAN + z));
        inner(MARGIN - 1, MARGIN + SIDE + 1)
            .find(|&row| !(lit[row] | self.opaque[row]) << (MARGIN - 1) >> (SIDE - 2) != 0)?;
        let (mut reached, mut rows): (_, Vec<_>) = (lit.to_vec(), inner(1, SPAN - 1).collect());
        rows.retain(|&row| !(lit[row] | self.opaque[row]) != 0);
        loop {
            let mut is_growing = false;
            for &row in &rows {
                let beside = reached[row - 1] | reached[row + 1] | reached[row - SPAN] | reached[row + SPAN];
                let grown = reached[row] | spread(reached[row] | beside, !self.opaque[row]);
                is_growing |= std::mem::replace(&mut reached[row], grown) != grown;
            }
            if !is_growing {
                return Some(reached.iter().zip(&self.opaque).map(|(reached, opaque)| !(reached | opaque)).collect());
            }
            rows.reverse();
        }
    }

    /// Of the cells that are opaque or sealed, from the bottom of the chunk.
    pub fn pillars(&self, sealed: Option<&[u64]>) -> Pillars {
        let mut pillars = [SIDE as i16; _];
        for (z, heights) in pillars.chunks_mut(SIDE).enumerate() {
            let mut rising = u32::MAX;
            for y in 0..SIDE {
                let row = (y + MARGIN) * SPAN + z + MARGIN;
                let closed = ((self.opaque[row] | sealed.map_or(0, |sealed| sealed[row])) >> MARGIN) as u32;
                bits(rising & !closed).for_each(|x| heights[x] = y as i16);
                rising &= closed;
            }
        }
        pillars
    }

    pub fn middle(&self) -> &Survey {
        &self.surveys[13]
    }

    /// Cells are counted from the lowest of the middle chunk.
    pub fn block(&self, cell: IVec3) -> BlockId {
        let at: IVec3 = (cell >> CHUNK.ilog2()) + 1;
        self.surveys[(at.x + at.z * 3 + at.y * 9) as usize].chunk.get(cell)
    }

    /// Each with its level, counted from the region's own lowest cell.
    pub fn lamps(&self) -> Vec<(UVec3, u8)> {
        let chunks = cells_in(IVec3::NEG_ONE, IVec3::ONE).zip(&self.surveys);
        let lamps = chunks.flat_map(|(at, survey)| {
            survey.lamps.iter().map(move |&(cell, level)| ((at * CHUNK + cell + MARGIN as i32).as_uvec3(), level))
        });
        lamps.filter(|(cell, _)| (cell.max_element() as usize) < SPAN).collect()
    }
}

/// What shades a column from more than a chunk above `at`.
fn roof_over(at: IVec3, terrain: &Terrain, surveys: &Surveys) -> [u32; SIDE] {
    let mut roof = [0; SIDE];
    for level in terrain.levels(at.xz(), at.y + 2) {
        let survey = surveys.of(at.with_y(level), terrain);
        for (row, own) in roof.iter_mut().zip(survey.roof) {
            *row |= own;
        }
        if roof == [u32::MAX; SIDE] {
            break;
        }
    }
    roof
}

#[cfg(test)]
mod tests {
    use super::{super::light::LightGrid, *};
    use crate::data::{
        content::Content,
        scene::{Fill, Landscape},
    };

    #[test]
    fn a_dark_cave_is_sealed_only_while_no_way_leads_to_it_from_the_light() {
        let is_sealed = |boxes: &[([i32; 3], [i32; 3])]| {
            let air =
                |&(from, to): &([i32; 3], [i32; 3])| Fill { from: from.into(), to: to.into(), block: "air".into() };
            let fills: Vec<_> = boxes.iter().map(air).collect();
            let terrain = Terrain::new(Landscape::Flat, &fills, Content::built_in().blocks);
            let region = Region::around(IVec3::NEG_Y, &terrain, &Surveys::default()).unwrap();
            let sealed = region.sealed(&LightGrid::of(&region).1).unwrap();
            sealed[(MARGIN + 22) * SPAN + MARGIN + 28] >> (MARGIN + 2) & 1 == 1
        };
        let (cave, bend) = (([2, -10, 28], [28, -10, 28]), ([28, -10, 2], [28, -10, 28]));
        assert!(is_sealed(&[cave, bend, ([28, -10, 0], [28, 0, 0])]));
        assert!(!is_sealed(&[cave, bend, ([28, -10, 1], [28, 0, 1])]));
    }
}
