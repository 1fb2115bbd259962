//! Lights and meshes one chunk.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    detail::{Detail, Grain},
    faces,
    light::LightGrid,
    meshed::Meshed,
    odd_shapes,
    region::{Region, Surveys},
    skin::Skin,
};
use crate::view::Terrain;

/// What a chunk is meshed from. A clone is cheap.
#[derive(Clone)]
pub struct Mesher {
    pub terrain: Terrain,
    pub skins: Arc<[Skin]>,
    pub surveys: Arc<Surveys>,
}

impl Mesher {
    pub fn mesh(&self, at: IVec3, detail: Detail) -> Meshed {
        let mut meshed = Meshed::default();
        if let Some(mut region) = Region::around(at, &self.terrain, &self.surveys) {
            let (light, lit) = LightGrid::of(&region);
            let is_near = detail.grain == Grain::Full;
            if !is_near {
                region.close_up(&lit);
            }
            if detail.grain == Grain::Coarse {
                region.coarsen();
            }
            faces::mesh(&region, &light, &self.skins, detail, &mut meshed);
            odd_shapes::mesh(&region, &light, &self.terrain.blocks, &self.skins, is_near, &mut meshed);
            meshed.light = is_near.then_some(light);
        }
        meshed
    }
}
