//! Works out which cells the blocks of a body at rest go back into.

use bevy::{platform::collections::HashMap, prelude::*};

use super::clump::{Clump, Placed, split};
use crate::{
    data::content::BlockId,
    sim::world::{SIDES, Terrain, cell_at, cells_in},
};

/// A block that nothing holds falls at most this many cells before it is given up as a drop.
const LONGEST_FALL: i32 = 64;

pub(super) struct Layout<'a, Free> {
    terrain: &'a Terrain,
    /// Whether no body and no protected area has a cell.
    is_free: Free,
    taken: HashMap<IVec3, BlockId>,
    /// Those that there was no room for, and where they were.
    spilt: Vec<Placed>,
}

impl<'a, Free: Fn(IVec3) -> bool> Layout<'a, Free> {
    pub fn new(terrain: &'a Terrain, is_free: Free) -> Self {
        Self { terrain, is_free, taken: default(), spilt: Vec::new() }
    }

    /// Of a pile, the lowest comes first.
    pub fn add(&mut self, clump: &Clump, pose: &Transform) {
        let mut places = squared_up(clump, pose);
        places.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
        let mut own = Vec::new();
        for (place, block) in places {
            match self.nearest_open(place) {
                Some(cell) => own.push(self.take(cell, block)),
                None => self.spilt.push((cell_at(place.as_dvec3()), block)),
            }
        }
        self.lower_the_unheld(&own);
    }

    /// The blocks that have a cell, from the bottom up, and those that have none.
    pub fn finish(self) -> (Vec<Placed>, Vec<Placed>) {
        let mut placed: Vec<_> = self.taken.into_iter().collect();
        placed.sort_unstable_by_key(|(cell, _)| [cell.y, cell.z, cell.x]);
        (placed, self.spilt)
    }

    fn take(&mut self, cell: IVec3, block: BlockId) -> Placed {
        self.taken.insert(cell, block);
        (cell, block)
    }

    fn is_solid(&self, cell: IVec3) -> bool {
        self.taken.contains_key(&cell) || self.terrain.block(cell).is_solid()
    }

    fn is_open(&self, cell: IVec3) -> bool {
        !self.taken.contains_key(&cell) && self.terrain.block(cell).gives_way() && (self.is_free)(cell)
    }

    fn nearest_open(&self, place: Vec3) -> Option<IVec3> {
        let own = cell_at(place.as_dvec3());
        Some(own).filter(|&cell| self.is_open(cell)).or_else(|| {
            let mut around: Vec<_> = cells_in(own - 1, own + IVec3::new(1, 2, 1)).collect();
            around.sort_by(|a, b| a.as_vec3().distance_squared(place).total_cmp(&b.as_vec3().distance_squared(place)));
            around.into_iter().find(|&cell| self.is_open(cell))
        })
    }

    /// Rounding may leave some with no face on anything. Those, and all sand, go straight down.
    fn lower_the_unheld(&mut self, own: &[Placed]) {
        own.iter().for_each(|(cell, _)| _ = self.taken.remove(cell));
        let (mut unheld, firm): (Vec<Placed>, Vec<Placed>) =
            own.iter().partition(|(_, it)| self.terrain.blocks[*it].falls);
        for piece in split(&firm, &[]) {
            if piece.iter().any(|&(cell, _)| SIDES.into_iter().any(|side| self.is_solid(cell + side))) {
                self.taken.extend(piece);
            } else {
                unheld.extend(piece);
            }
        }
        unheld.sort_by_key(|(cell, _)| cell.y);
        for (cell, block) in unheld {
            let way_down = (0..LONGEST_FALL).map(|down| cell - IVec3::Y * down).take_while(|&it| self.is_open(it));
            match way_down.last().filter(|&it| self.is_solid(it - IVec3::Y)) {
                Some(floor) => _ = self.take(floor, block),
                None => self.spilt.push((cell, block)),
            }
        }
    }
}

/// Where its blocks are, once it is lined up with the cells if it nearly is, and its middle block is in the middle of one.
fn squared_up(clump: &Clump, pose: &Transform) -> Vec<(Vec3, BlockId)> {
    /// In radians, and in metres at its furthest corner.
    const SLACK: (f32, f32) = (0.5, 0.9);
    let nearest_axis = |way: Vec3| Vec3::AXES[way.abs().max_position()] * way[way.abs().max_position()].signum();
    let [x, y] = [Vec3::X, Vec3::Y].map(|axis| nearest_axis(pose.rotation * axis));
    let square = (x.dot(y) == 0.0).then(|| Quat::from_mat3(&Mat3::from_cols(x, y, x.cross(y))));
    let is_near = |square: &Quat| square.angle_between(pose.rotation) < SLACK.0.min(SLACK.1 / clump.reach());
    let rotation = square.filter(is_near).unwrap_or(pose.rotation);
    let middle = clump.place_of(clump.nearest_to(Vec3::ZERO).0);
    let anchor = (*pose * middle).round();
    clump.blocks().iter().map(|&(cell, block)| (anchor + rotation * (clump.place_of(cell) - middle), block)).collect()
}
