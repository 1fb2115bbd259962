//! Blocks that move as one.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use bevy::{platform::collections::HashMap, prelude::*};
use bevy_rapier3d::prelude::Collider;

use crate::{
    data::content::{BlockId, Blocks},
    sim::{
        journal::report::LooseState,
        world::{SIDES, cells_in},
    },
};

/// A block and its cell.
pub type Placed = (IVec3, BlockId);

/// Each box is so many metres short of its cells, so that pieces start apart. A single block slips down any shaft.
const INSET: f32 = 0.004;
const LONE_INSET: Vec3 = Vec3::new(0.04, INSET, 0.04);

/// It is never empty. Its cells count from its lowest corner, and its origin is the middle of its bounds.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Clump {
    blocks: Vec<Placed>,
    last: IVec3,
}

impl Clump {
    /// With where its origin is among the cells that were given.
    pub fn of(mut blocks: Vec<Placed>) -> Option<(Self, Vec3)> {
        let cells = || blocks.iter().map(|&(cell, _)| cell);
        let (low, high) = cells().reduce(IVec3::min).zip(cells().reduce(IVec3::max))?;
        blocks.iter_mut().for_each(|(cell, _)| *cell -= low);
        blocks.sort_unstable_by_key(|(cell, _)| [cell.y, cell.z, cell.x]);
        Some((Self { blocks, last: high - low }, (low + high).as_vec3() / 2.0))
    }

    /// From the bottom up.
    pub fn blocks(&self) -> &[Placed] {
        &self.blocks
    }

    /// The middle of one of its cells, from its origin.
    pub fn place_of(&self, cell: IVec3) -> Vec3 {
        cell.as_vec3() - self.last.as_vec3() / 2.0
    }

    /// No part of it is further than this from its origin.
    pub fn reach(&self) -> f32 {
        (self.last + 1).as_vec3().length() / 2.0
    }

    pub fn nearest_to(&self, place: Vec3) -> Placed {
        let distance = |&(cell, _): &Placed| self.place_of(cell).distance_squared(place);
        self.blocks.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
    }

    pub fn kilograms(&self, kinds: &Blocks) -> f32 {
        self.blocks.iter().map(|&(_, block)| kinds[block].kilograms()).sum()
    }

    /// One block that falls by itself, as sand does.
    pub fn is_a_grain(&self, kinds: &Blocks) -> bool {
        matches!(self.blocks[..], [(_, only)] if kinds[only].falls)
    }

    pub fn state(&self, pose: &Transform, kinds: &Blocks) -> LooseState {
        let mut blocks = BTreeMap::new();
        for &(_, block) in &self.blocks {
            *blocks.entry(kinds[block].name.clone()).or_default() += 1;
        }
        LooseState { pos: pose.translation, blocks }
    }

    /// Whole blocks are merged into few boxes.
    pub fn collider(&self, kinds: &Blocks) -> Collider {
        let (whole, parts): (Vec<Placed>, Vec<Placed>) = self.blocks.iter().partition(|(_, it)| kinds[*it].is_whole());
        let merged = merge(whole.into_iter().map(|(cell, _)| cell));
        let merged = merged.into_iter().map(|(low, high)| (self.place_of(low) - 0.5, self.place_of(high) + 0.5));
        let parts = parts.into_iter().flat_map(|(cell, block)| {
            let middle = self.place_of(cell);
            kinds[block].solids().iter().map(move |(low, high)| (middle + low.as_vec3(), middle + high.as_vec3()))
        });
        let inset = if self.blocks.len() == 1 { LONE_INSET } else { Vec3::splat(INSET) };
        let cuboid = |(low, high): (Vec3, Vec3)| {
            let half = ((high - low) / 2.0 - inset).max(Vec3::splat(0.02));
            (low.midpoint(high), Quat::IDENTITY, Collider::cuboid(half.x, half.y, half.z))
        };
        let mut boxes: Vec<_> = merged.chain(parts).map(cuboid).collect();
        match boxes[..] {
            // Its blocks may have been defined anew since it was saved.
            [] => Collider::cuboid(0.45, 0.45, 0.45),
            [(Vec3::ZERO, ..)] => boxes.remove(0).2,
            _ => Collider::compound(boxes),
        }
    }
}

/// Boxes that fill just these cells, each as its first cell and its last.
fn merge(cells: impl Iterator<Item = IVec3>) -> Vec<(IVec3, IVec3)> {
    let key = |cell: IVec3| [cell.y, cell.z, cell.x];
    let (mut left, mut boxes): (BTreeSet<_>, _) = (cells.map(key).collect(), Vec::new());
    while let Some([y, z, x]) = left.pop_first() {
        let low = IVec3::new(x, y, z);
        let mut high = low;
        for way in [IVec3::X, IVec3::Z, IVec3::Y] {
            let layer = |high: IVec3| cells_in(low + way * (high - low + 1), high + way).map(key);
            while layer(high).all(|cell| left.contains(&cell)) {
                layer(high).for_each(|cell| _ = left.remove(&cell));
                high += way;
            }
        }
        boxes.push((low, high));
    }
    boxes
}

/// Face-connected pieces. One grows from each seed at the same pace, and what those do not reach makes more.
pub(super) fn split(blocks: &[Placed], seeds: &[IVec3]) -> Vec<Vec<Placed>> {
    let (mut left, mut pieces): (HashMap<_, _>, Vec<Vec<_>>) = (blocks.iter().copied().collect(), Vec::new());
    let stragglers = blocks.iter().map(|(cell, _)| std::slice::from_ref(cell));
    for seeds in [seeds].into_iter().chain(stragglers) {
        let mut front = VecDeque::new();
        for seed in seeds.iter().filter_map(|seed| left.remove_entry(seed)) {
            front.push_back((pieces.len(), seed.0));
            pieces.push(vec![seed]);
        }
        while let Some((piece, cell)) = front.pop_front() {
            for next in SIDES.into_iter().filter_map(|side| left.remove_entry(&(cell + side))) {
                front.push_back((piece, next.0));
                pieces[piece].push(next);
            }
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A tower five wide and ten high, with walls one thick.
    fn tower() -> Vec<Placed> {
        let is_wall = |cell: &IVec3| cell.x % 4 == 0 || cell.z % 4 == 0;
        cells_in(IVec3::ZERO, IVec3::new(4, 9, 4)).filter(is_wall).map(|cell| (cell, BlockId(1))).collect()
    }

    #[test]
    fn four_walls_are_four_boxes_that_hold_each_cell_once() {
        let boxes = merge(tower().into_iter().map(|(cell, _)| cell));
        let mut cells: Vec<_> = boxes.iter().flat_map(|&(low, high)| cells_in(low, high)).collect();
        cells.sort_by_key(|cell| [cell.y, cell.z, cell.x]);
        assert_eq!((boxes.len(), cells), (4, tower().into_iter().map(|(cell, _)| cell).collect()));
    }

    #[test]
    fn pieces_share_out_every_block_and_each_hangs_together() {
        let blocks = [tower(), vec![(IVec3::splat(20), BlockId(2))]].concat();
        let pieces = split(&blocks, &[IVec3::ZERO, IVec3::new(4, 9, 4), IVec3::ZERO]);
        assert_eq!((pieces.len(), pieces.concat().len()), (3, blocks.len()));
        assert!(pieces.iter().all(|piece| split(piece, &[]).len() == 1));
    }
}
