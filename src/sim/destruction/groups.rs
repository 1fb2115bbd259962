//! Finds the groups of blocks that nothing holds any more.

use bevy::{platform::collections::HashMap, prelude::*};

use super::clump::Placed;
use crate::{
    data::limits,
    sim::world::{Protection, SIDES, Terrain},
};

pub(super) struct Group {
    pub blocks: Vec<Placed>,
    /// A cell beside it that was emptied.
    pub cut: IVec3,
}

/// The face-connected groups beside these cells that are small enough to fall, and have no protected block.
///
/// A search ends at the limit, or as it meets an earlier one that was held. So the size of the ground does not matter.
pub(super) fn unheld_beside(cuts: &[IVec3], terrain: &Terrain, protection: &Protection) -> Vec<Group> {
    let mut read = terrain.reader();
    // The search that first reached each solid cell. One that finds a whole group can never be met by another.
    let (mut reached, mut groups) = (HashMap::<IVec3, usize>::default(), Vec::new());
    let starts = cuts.iter().flat_map(|&cut| SIDES.map(|side| (cut, cut + side)));
    'searches: for (search, (cut, start)) in starts.enumerate() {
        if reached.contains_key(&start) || !terrain.blocks[read(start)].is_solid() {
            continue;
        }
        reached.insert(start, search);
        let (mut blocks, mut done) = (vec![(start, read(start))], 0);
        while let Some(&(cell, _)) = blocks.get(done) {
            if blocks.len() > limits::LOOSE_BLOCKS || protection.covers(cell) {
                continue 'searches;
            }
            for next in SIDES.map(|side| cell + side) {
                match reached.get(&next) {
                    Some(&other) if other != search => continue 'searches,
                    Some(_) => {}
                    None => {
                        let block = read(next);
                        if terrain.blocks[block].is_solid() {
                            reached.insert(next, search);
                            blocks.push((next, block));
                        }
                    }
                }
            }
            done += 1;
        }
        groups.push(Group { blocks, cut });
    }
    groups
}
