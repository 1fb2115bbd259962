//! Moves points and boxes through the blocks without skipping any.

use bevy::math::{DVec3, IVec3};

use super::{SIDES, Terrain, cell_at, cells_in};
use crate::data::{
    content::{Block, BlockId, Bounds},
    limits,
};

/// Boxes that overlap by less than this only touch.
const SKIN: f64 = 1e-6;

/// Where a straight path enters a block.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Crossing {
    /// How much of the path lies before it.
    pub fraction: f64,
    pub point: DVec3,
    pub cell: IVec3,
    /// Out of the face that is crossed.
    pub normal: IVec3,
    pub block: BlockId,
}

pub fn overlap(a: Bounds, b: Bounds) -> bool {
    (a.1.min(b.1) - a.0.max(b.0)).min_element() > SKIN
}

/// Against the direction, along the axis that it runs along most.
fn facing(direction: DVec3) -> IVec3 {
    let axis = direction.abs().max_position();
    IVec3::AXES[axis] * -direction[axis].signum() as i32
}

/// The fraction of a path at which it enters a box, and the face. From inside, that is its start.
fn enter(from: DVec3, path: DVec3, (low, high): Bounds) -> Option<(f64, IVec3)> {
    let (mut entry, mut exit) = ((0.0, facing(path)), 1.0_f64);
    for axis in 0..3 {
        if path[axis] == 0.0 {
            if !(low[axis]..=high[axis]).contains(&from[axis]) {
                return None;
            }
            continue;
        }
        let (a, b) = ((low[axis] - from[axis]) / path[axis], (high[axis] - from[axis]) / path[axis]);
        if a.min(b) >= entry.0 {
            entry = (a.min(b), facing(DVec3::AXES[axis] * path[axis]));
        }
        exit = exit.min(a.max(b));
    }
    (entry.0 <= exit).then_some(entry)
}

impl Terrain {
    /// The first solid on the way, or the first cell of a block for which `also` holds.
    pub fn cast(&self, from: DVec3, to: DVec3, also: impl Fn(&Block) -> bool) -> Option<Crossing> {
        if from.y.min(to.y) > f64::from(self.ceiling()) + 0.5 && !also(&self.blocks[BlockId::AIR]) {
            return None;
        }
        let (path, mut read) = (to - from, self.reader());
        let step = path.signum().as_ivec3();
        let (mut cell, mut entry) = (cell_at(from), (0.0, facing(path)));
        while entry.0 <= 1.0 && f64::from(cell.abs().max_element()) <= limits::WORLD_EDGE + 1.0 {
            let (id, centre) = (read(cell), cell.as_dvec3());
            let block = &self.blocks[id];
            let boxes =
                block.solids().iter().filter_map(|&(low, high)| enter(from, path, (centre + low, centre + high)));
            let met =
                if block.is_whole() || also(block) { Some(entry) } else { boxes.min_by(|a, b| a.0.total_cmp(&b.0)) };
            if let Some((fraction, normal)) = met {
                let point = (from + path * fraction).clamp(centre - 0.5, centre + 0.5);
                return Some(Crossing { fraction, point, cell, normal, block: id });
            }
            // One axis at a time, so that a path through the edge between two blocks meets one of them.
            let exits =
                DVec3::select(path.cmpeq(DVec3::ZERO), DVec3::INFINITY, (centre + step.as_dvec3() * 0.5 - from) / path);
            let axis = exits.min_position();
            cell[axis] += step[axis];
            entry = (exits[axis], IVec3::AXES[axis] * -step[axis]);
        }
        None
    }

    /// Every solid box in the cells that `bounds` reaches into.
    pub fn solids_near(&self, (low, high): Bounds) -> impl Iterator<Item = Bounds> {
        let mut read = self.reader();
        cells_in(cell_at(low), cell_at(high)).flat_map(move |cell| {
            let solids = self.blocks[read(cell)].solids().iter();
            solids.map(move |&(low, high)| (cell.as_dvec3() + low, cell.as_dvec3() + high))
        })
    }

    /// Whether a point lies in solid blocks, and deeper than a hard landing presses anything into them.
    pub fn engulfs(&self, point: DVec3) -> bool {
        const DEPTH: f64 = 0.03;
        let holds = |point: DVec3| self.solids_near((point, point)).any(|(low, high)| point.clamp(low, high) == point);
        holds(point) && SIDES.into_iter().all(|side| holds(point + side.as_dvec3() * DEPTH))
    }

    pub fn has_room_for(&self, bounds: Bounds) -> bool {
        !self.solids_near(bounds).any(|solid| overlap(solid, bounds))
    }

    /// How much of `distance` a box can move along an axis before it meets a solid.
    pub fn slide(&self, (low, high): Bounds, axis: usize, distance: f64) -> f64 {
        let path = DVec3::AXES[axis] * distance;
        let swept = (low.min(low + path), high.max(high + path));
        let in_the_way = self.solids_near(swept).filter(|&solid| overlap(solid, swept) && !overlap(solid, (low, high)));
        in_the_way.fold(distance, |free, solid| match distance > 0.0 {
            true => free.min(solid.0[axis] - high[axis]),
            false => free.max(solid.1[axis] - low[axis]),
        })
    }
}
