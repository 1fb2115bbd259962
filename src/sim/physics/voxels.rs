//! Turns a tile of blocks into colliders that have no edges where two blocks meet.
//!
//! Rapier hides the joints between voxels of one size, and no others. So slabs, stairs and posts are cut into voxels as
//! fine as they need, and so is whatever lies flush against them.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::{
    parry::shape::{SharedShape, Voxels},
    prelude::Collider,
};

use crate::{
    data::content::{Block, Bounds},
    sim::world::{SIDES, Terrain, cells_in},
};

/// Cells along each edge of a tile.
pub(super) const TILE: i32 = 16;
/// A face that lies on no coarser grid is moved to this one, which is less than `SLACK` away.
const FINEST: i32 = 64;
const SLACK: f64 = 0.008;
/// A block that would need more voxels than this is an ornament, and is left as boxes.
const MOST_VOXELS: i32 = 512;

/// How many voxels a cell is cut into along each axis.
type Grain = IVec3;

/// Their origin is the lowest corner of the tile.
pub(super) fn colliders(tile: IVec3, terrain: &Terrain) -> Vec<Collider> {
    let cells = Cells::read(tile, terrain);
    let (mut groups, mut ornaments) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for at in cells_in(IVec3::ZERO, IVec3::splat(TILE - 1)).filter(|&at| cells.block(at).is_solid()) {
        match cells.grain(at) {
            Some(grain) => groups.entry(grain.to_array()).or_default().push(at),
            None => ornaments.extend(cells.block(at).solids().iter().map(|&solid| cuboid(at, solid))),
        }
    }
    let voxels = groups.into_iter().map(|(grain, members)| cells.voxels(grain.into(), &members));
    voxels.chain((!ornaments.is_empty()).then(|| Collider::compound(ornaments))).collect()
}

fn cuboid(at: IVec3, (low, high): Bounds) -> (Vec3, Quat, Collider) {
    let half = (high - low).as_vec3() / 2.0;
    (at.as_vec3() + low.as_vec3() + half + 0.5, Quat::IDENTITY, Collider::cuboid(half.x, half.y, half.z))
}

/// The blocks of a tile, and of one cell all around it.
struct Cells<'a> {
    blocks: Vec<&'a Block>,
    has_part_blocks: bool,
}

impl<'a> Cells<'a> {
    fn read(tile: IVec3, terrain: &'a Terrain) -> Self {
        let ids = cells_in(tile * TILE - 1, tile * TILE + TILE).map(terrain.reader());
        let blocks: Vec<_> = ids.map(|id| &terrain.blocks[id]).collect();
        Self { has_part_blocks: blocks.iter().any(|block| block.is_solid() && !block.is_whole()), blocks }
    }

    fn index(at: IVec3) -> usize {
        let IVec3 { x, y, z } = at + 1;
        (x + (TILE + 2) * (z + (TILE + 2) * y)) as usize
    }

    fn block(&self, at: IVec3) -> &Block {
        self.blocks[Self::index(at)]
    }

    /// One that fits the block, and its flush neighbours as far as it can.
    fn grain(&self, at: IVec3) -> Option<Grain> {
        if !self.has_part_blocks {
            return Some(Grain::ONE);
        }
        let flush = SIDES.into_iter().filter(|&side| reaches_the_rim(self.block(at + side), -side));
        let wanted = flush.filter_map(|side| own_grain(self.block(at + side)));
        Some(wanted.fold(own_grain(self.block(at))?, |grain, other| common_grain(grain, other).unwrap_or(grain)))
    }

    /// Knowing what lies around them, the members have no edges at their border.
    fn voxels(&self, grain: Grain, members: &[IVec3]) -> Collider {
        let mut is_member = vec![false; self.blocks.len()];
        for &at in members {
            is_member[Self::index(at)] = true;
        }
        let cut = |at: IVec3| voxels_within(self.block(at), grain).map(move |voxel| at * grain + voxel);
        let neighbours = members.iter().flat_map(|&at| SIDES.map(|side| at + side));
        let around: Vec<_> = neighbours.filter(|&at| !is_member[Self::index(at)]).flat_map(cut).collect();
        let inside: Vec<_> = members.iter().copied().flat_map(cut).collect();
        let size = grain.as_vec3().recip();
        let mut voxels = Voxels::new(size, &inside);
        if !around.is_empty() {
            voxels.combine_voxel_states(&mut Voxels::new(size, &around), IVec3::ZERO);
        }
        Collider::from(SharedShape::new(voxels))
    }
}

/// The coarsest that has a plane at every face of the block. None for an ornament.
fn own_grain(block: &Block) -> Option<Grain> {
    let along = |axis: usize| {
        let faces = || block.solids().iter().flat_map(|(low, high)| [low[axis] + 0.5, high[axis] + 0.5]);
        let is_whole = |count: f64| (count - count.round()).abs() < 1e-3;
        (1..=FINEST / 2).find(|&cuts| faces().all(|face| is_whole(face * f64::from(cuts)))).unwrap_or(FINEST)
    };
    let grain = Grain::from([0, 1, 2].map(along));
    let has_volume = |&solid: &Bounds| voxels_of(solid, grain).next().is_some();
    (grain.element_product() <= MOST_VOXELS && block.solids().iter().all(has_volume)).then_some(grain)
}

fn common_grain(a: Grain, b: Grain) -> Option<Grain> {
    let along = |axis: usize| (1..=FINEST / a[axis]).map(|times| times * a[axis]).find(|cuts| cuts % b[axis] == 0);
    Some(Grain::new(along(0)?, along(1)?, along(2)?)).filter(|grain| grain.element_product() <= MOST_VOXELS)
}

/// Whether the block touches an edge of this side of its cell. A post in the middle of a side is flush with nothing.
fn reaches_the_rim(block: &Block, side: IVec3) -> bool {
    let touches =
        |(low, high): Bounds, side: IVec3| low.dot(side.as_dvec3()).max(high.dot(side.as_dvec3())) > 0.5 - SLACK;
    let across = || SIDES.into_iter().filter(|other| other.dot(side) == 0);
    block.solids().iter().any(|&solid| touches(solid, side) && across().any(|other| touches(solid, other)))
}

fn voxels_within(block: &Block, grain: Grain) -> impl Iterator<Item = IVec3> {
    block.solids().iter().flat_map(move |&solid| voxels_of(solid, grain))
}

/// Those of a cell's voxels that lie wholly in one of its boxes.
fn voxels_of((low, high): Bounds, grain: Grain) -> impl Iterator<Item = IVec3> {
    let planes = |point: DVec3| (point + 0.5) * grain.as_dvec3();
    cells_in(planes(low - SLACK).ceil().as_ivec3(), planes(high + SLACK).floor().as_ivec3() - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::content::BlockShape;

    fn grain_of(low: [f64; 3], high: [f64; 3]) -> Option<[i32; 3]> {
        own_grain(&Block { shape: BlockShape::Boxes(vec![(low.into(), high.into())]), ..default() }).map(Grain::into)
    }

    #[test]
    fn a_block_is_cut_no_finer_than_its_faces_need() {
        assert_eq!(grain_of([-0.5; 3], [0.5, 0.0, 0.5]), Some([1, 2, 1]));
        assert_eq!(grain_of([-0.125, -0.5, -0.125], [0.125, 0.5, 0.125]), Some([8, 1, 8]));
        assert_eq!(grain_of([-0.5; 3], [0.5, -0.2, 0.5]), Some([1, 10, 1]));
        assert_eq!(grain_of([-0.5; 3], [0.5, -0.123, 0.5]), Some([1, FINEST, 1]));
    }

    #[test]
    fn an_ornament_and_a_sheet_with_no_thickness_stay_boxes() {
        assert_eq!(grain_of([-0.4375; 3], [0.4375; 3]), None);
        assert_eq!(grain_of([-0.5; 3], [0.5, -0.499, 0.5]), None);
    }
}
