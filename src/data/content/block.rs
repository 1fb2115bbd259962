//! The kinds of block, and the small ids that chunks store.

use std::collections::BTreeMap;

use bevy::math::DVec3;
use serde::{Deserialize, Serialize};

use crate::data::{
    Name,
    item_stack::ItemStack,
    limits,
    text::words::{self, Unknown},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct BlockId(pub u16);

impl BlockId {
    pub const AIR: Self = Self(0);
}

/// The lowest and highest corner of a box, measured from the centre of its cell.
pub type Bounds = (DVec3, DVec3);

const WHOLE_CELL: Bounds = (DVec3::splat(-0.5), DVec3::splat(0.5));

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub enum BlockShape {
    Air,
    #[default]
    Cube,
    /// A cube that light passes through.
    Glass,
    /// As glass, but it casts shade.
    Leaves,
    Plant,
    Torch(Mount),
    /// An arrow that has been placed.
    Dart,
    Liquid,
    Boxes(Vec<Bounds>),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Mount {
    Floor,
    Wall,
    Ceiling,
}

/// What a block sounds like when it is struck or walked on.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum Sound {
    #[default]
    Stone,
    Wood,
    Earth,
    Metal,
    Glass,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Block {
    #[serde(skip)]
    pub name: Name,
    pub label: String,
    pub shape: BlockShape,
    pub texture: String,
    pub top: Option<String>,
    pub bottom: Option<String>,
    /// Seconds to dig by hand.
    pub hardness: f64,
    /// Tools dig by group, and recipes may ask for `group:NAME`.
    pub groups: Vec<String>,
    /// What digging gives. Left out, the block itself.
    pub drops: Option<Vec<ItemStack>>,
    /// From 0 to 15.
    pub light: u8,
    pub sound: Sound,
    /// The blocks that stand in for this one on a wall and under a ceiling.
    pub on_wall: Option<Name>,
    pub on_ceiling: Option<Name>,
    /// The joules that a prop spends on breaking it. Left out, it goes by its sound.
    pub toughness: Option<f64>,
    /// It falls by itself, as sand does.
    pub falls: bool,
    /// The blocks that a liquid flows as, from the deepest to the shallowest. With none it stays still.
    pub flows_as: Vec<Name>,
    /// How much of its cell a flowing liquid fills, in eighths.
    pub level: Option<u8>,
}

impl Block {
    /// What stops a body or an arrow.
    pub fn solids(&self) -> &[Bounds] {
        match &self.shape {
            BlockShape::Boxes(boxes) => boxes,
            _ if self.is_whole() => &[WHOLE_CELL],
            _ => &[],
        }
    }

    pub fn is_solid(&self) -> bool {
        !self.solids().is_empty()
    }

    /// Solid throughout its cell.
    pub fn is_whole(&self) -> bool {
        matches!(self.shape, BlockShape::Cube | BlockShape::Glass | BlockShape::Leaves)
    }

    pub fn is_liquid(&self) -> bool {
        self.shape == BlockShape::Liquid
    }

    /// How much of its cell's height is liquid.
    pub fn depth(&self) -> f32 {
        if self.is_liquid() { self.level.map_or(1.0, |level| f32::from(level) / 8.0) } else { 0.0 }
    }

    pub fn needs_support(&self) -> bool {
        matches!(self.shape, BlockShape::Plant | BlockShape::Torch(_) | BlockShape::Dart)
    }

    /// Whether another block may be built in its place.
    pub fn gives_way(&self) -> bool {
        matches!(self.shape, BlockShape::Air | BlockShape::Plant | BlockShape::Liquid)
    }

    pub fn joules_to_break(&self) -> f64 {
        self.toughness.unwrap_or(match self.sound {
            Sound::Glass => 50.0,
            Sound::Wood => 2000.0,
            Sound::Stone => 10_000.0,
            Sound::Earth => 20_000.0,
            Sound::Metal => 100_000.0,
        })
    }

    /// As it falls. Solid stone would weigh four times this, and press whatever it lands on through the ground.
    pub fn kilograms(&self) -> f32 {
        match self.sound {
            _ if self.shape == BlockShape::Leaves => 30.0,
            Sound::Glass | Sound::Wood => 200.0,
            Sound::Earth => 300.0,
            Sound::Stone => 600.0,
            Sound::Metal => 1000.0,
        }
    }

    pub fn dug(&self) -> Vec<ItemStack> {
        self.drops.clone().unwrap_or_else(|| vec![ItemStack::new(self.name.clone(), 1)])
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("there are more kinds of block than the limit of {}", limits::BLOCK_KINDS)]
pub struct TooManyBlocks;

#[derive(Debug, Clone, PartialEq)]
pub struct Blocks {
    list: Vec<Block>,
    ids: BTreeMap<Name, BlockId>,
}

impl Default for Blocks {
    fn default() -> Self {
        let air = Block { name: "air".into(), shape: BlockShape::Air, ..Block::default() };
        Self { ids: BTreeMap::from([(air.name.clone(), BlockId::AIR)]), list: vec![air] }
    }
}

impl Blocks {
    pub fn id(&self, name: &str) -> Result<BlockId, Unknown> {
        self.ids.get(name).copied().ok_or_else(|| words::unknown("block", name, self.ids.keys().map(|name| &**name)))
    }

    /// For a name that may well be no block's, where a suggestion would be wasted work.
    pub fn find(&self, name: &str) -> Option<&Block> {
        self.ids.get(name).map(|&id| &self[id])
    }

    /// As [`Self::find`].
    pub fn find_id(&self, name: &str) -> Option<BlockId> {
        self.ids.get(name).copied()
    }

    pub fn has(&self, name: &str) -> bool {
        self.ids.contains_key(name)
    }

    pub fn add_alias(&mut self, alias: Name, proper: &str) {
        self.ids.extend(self.ids.get(proper).map(|&id| (alias, id)));
    }

    pub fn all(&self) -> &[Block] {
        &self.list
    }

    /// Aliases too.
    pub(super) fn names(&self) -> &BTreeMap<Name, BlockId> {
        &self.ids
    }

    /// The id must be that of a block.
    pub(super) fn set_name(&mut self, name: Name, id: BlockId) {
        self.ids.insert(name, id);
    }

    pub(super) fn add(&mut self, block: Block) -> Result<BlockId, TooManyBlocks> {
        if self.list.len() >= limits::BLOCK_KINDS {
            return Err(TooManyBlocks);
        }
        let id = BlockId(self.list.len() as u16);
        self.ids.insert(block.name.clone(), id);
        self.list.push(block);
        Ok(id)
    }

    /// The id of a block, or of a stand-in that keeps the name until the block is defined again.
    pub fn id_or_placeholder(&mut self, name: &str) -> Result<BlockId, TooManyBlocks> {
        if let Some(&id) = self.ids.get(name) {
            return Ok(id);
        }
        let (label, texture) = (name.to_owned(), "unknown_block".to_owned());
        self.add(Block { name: name.into(), label, texture, hardness: 1.0, ..Block::default() })
    }
}

impl std::ops::Index<BlockId> for Blocks {
    type Output = Block;

    fn index(&self, id: BlockId) -> &Block {
        &self.list[usize::from(id.0)]
    }
}
