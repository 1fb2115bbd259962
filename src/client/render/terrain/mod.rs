//! Turns chunks into lit meshes, nearest first and off the main thread.

mod faces;
mod light;
mod odd_shapes;
mod region;
mod stream;

use std::sync::Arc;

use bevy::prelude::*;
pub use region::Surveys;
pub use stream::Scenery;
pub(super) use stream::plugin;

use super::{Textures, geometry::Geometry};
use crate::{data::content::Block, sim::world::Terrain};

/// The layers of a block's textures.
#[derive(Debug, Clone, Copy, Default)]
pub struct Skin {
    top: u16,
    side: u16,
    bottom: u16,
}

impl Skin {
    pub(super) fn of(block: &Block, textures: &mut Textures) -> Self {
        let mut layer = |own: Option<&String>| textures.get(own.unwrap_or(&block.texture)).layer;
        Self {
            top: layer(block.top.as_ref()),
            side: layer(None),
            bottom: layer(block.bottom.as_ref().or(block.top.as_ref())),
        }
    }

    #[cfg(feature = "bench")]
    pub fn plain(layer: u16) -> Self {
        Self { top: layer, side: layer, bottom: layer }
    }

    pub(super) fn facing(self, side: IVec3) -> u16 {
        [self.bottom, self.side, self.top][(side.y + 1) as usize]
    }
}

/// A chunk's triangles, measured from the lowest corner of its lowest cell, by how they are drawn.
#[derive(Default)]
pub struct Meshed {
    solid: Geometry,
    /// With holes, and casting a shadow.
    leaves: Geometry,
    cutout: Geometry,
    water: Geometry,
    light: Option<light::LightGrid>,
}

/// What a chunk is meshed from. A clone is cheap.
#[derive(Clone)]
pub struct Mesher {
    pub terrain: Terrain,
    pub skins: Arc<[Skin]>,
    pub surveys: Arc<Surveys>,
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Grain {
    /// As `Plain`, in cubes of two blocks a side.
    Coarse,
    /// No plants, no dark caves and no soft light, so far more faces merge.
    Plain,
    Full,
}

/// How much of a chunk is worth drawing from where the camera is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Detail {
    pub grain: Grain,
    /// For each of the six sides, whether faces on that side can be seen.
    pub sides: [bool; 6],
}

impl Mesher {
    pub fn mesh(&self, at: IVec3, detail: Detail) -> Meshed {
        let mut meshed = Meshed::default();
        if let Some(mut region) = region::Region::around(at, &self.terrain, &self.surveys) {
            let (light, lit) = light::LightGrid::of(&region);
            let is_near = detail.grain == Grain::Full;
            if !is_near {
                region.close_up(&lit);
            }
            if detail.grain == Grain::Coarse {
                region.coarsen();
            }
            faces::mesh(&region, &light, &self.skins, detail, &mut meshed);
            odd_shapes::mesh(&region, &light, self, is_near, &mut meshed);
            meshed.light = is_near.then_some(light);
        }
        meshed
    }
}
