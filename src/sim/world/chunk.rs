//! A cube of cells, and the arithmetic between points, cells and chunks.

use std::sync::Arc;

use bevy::math::{DVec3, IVec3};

use crate::data::content::BlockId;

/// Cells along each edge of a chunk.
pub const CHUNK: i32 = 32;
/// The six ways out of a cell.
pub const SIDES: [IVec3; 6] = [IVec3::NEG_X, IVec3::X, IVec3::NEG_Y, IVec3::Y, IVec3::NEG_Z, IVec3::Z];
const VOLUME: usize = CHUNK.pow(3) as usize;

/// Cheap to clone: the cells are shared until one copy is changed.
#[derive(Debug, Clone, PartialEq)]
pub enum Chunk {
    Uniform(BlockId),
    /// Along x, then z, then y.
    Mixed(Arc<[BlockId]>),
}

impl Chunk {
    /// `cells` must be a whole chunk's worth.
    pub fn of(cells: Vec<BlockId>) -> Option<Self> {
        let is_uniform = cells.iter().all(|&block| block == cells[0]);
        (cells.len() == VOLUME).then(|| if is_uniform { Self::Uniform(cells[0]) } else { Self::Mixed(cells.into()) })
    }

    /// Where a cell of the world stands among the cells of its chunk.
    pub fn index(cell: IVec3) -> usize {
        let within = cell & (CHUNK - 1);
        (within.x + CHUNK * (within.z + CHUNK * within.y)) as usize
    }

    pub fn get(&self, cell: IVec3) -> BlockId {
        match self {
            Self::Uniform(block) => *block,
            Self::Mixed(cells) => cells[Self::index(cell)],
        }
    }

    /// As `==`, and at once where the cells are shared.
    pub fn is_same(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Mixed(a), Self::Mixed(b)) if Arc::ptr_eq(a, b)) || self == other
    }

    pub fn cells_mut(&mut self) -> &mut [BlockId] {
        match self {
            Self::Uniform(block) => {
                *self = Self::Mixed(vec![*block; VOLUME].into());
                self.cells_mut()
            }
            Self::Mixed(cells) => Arc::make_mut(cells),
        }
    }

    pub fn to_cells(&self) -> Vec<BlockId> {
        match self {
            Self::Uniform(block) => vec![*block; VOLUME],
            Self::Mixed(cells) => cells.to_vec(),
        }
    }
}

/// Cells are centred on whole numbers.
#[inline]
pub fn cell_at(point: DVec3) -> IVec3 {
    // On plain x86-64, `floor` is a call into the C library.
    let floor = |part: f64| (part as i32).saturating_sub(i32::from(f64::from(part as i32) > part));
    (point + 0.5).to_array().map(floor).into()
}

#[inline]
pub fn chunk_of(cell: IVec3) -> IVec3 {
    cell >> CHUNK.ilog2()
}

/// Every cell of a box, both ends included, in the order of a chunk's cells.
#[inline]
pub fn cells_in(low: IVec3, high: IVec3) -> impl Iterator<Item = IVec3> {
    let step = move |&IVec3 { x, y, z }: &IVec3| match (x < high.x, z < high.z, y < high.y) {
        (true, ..) => Some(IVec3::new(x + 1, y, z)),
        (_, true, _) => Some(IVec3::new(low.x, y, z + 1)),
        (.., has_more) => has_more.then(|| low.with_y(y + 1)),
    };
    std::iter::successors(low.cmple(high).all().then_some(low), step)
}
