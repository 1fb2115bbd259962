//! What can be said of the landscape without making its blocks.

use bevy::prelude::*;

use crate::data::content::BlockId;

/// The surface at one x and z, caves apart.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ground {
    /// The level of its highest cell.
    pub top: i32,
    pub block: BlockId,
    /// The level of the highest cell of the water over it, and that block.
    pub water: Option<(i32, BlockId)>,
}

pub struct Tree {
    /// The cell that it stands on.
    pub root: IVec3,
    /// The highest cell of its trunk.
    pub tip: IVec3,
    pub trunk: BlockId,
    pub leaves: BlockId,
}
