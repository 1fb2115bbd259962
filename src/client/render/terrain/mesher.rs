//! Lights and meshes one chunk.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    faces,
    grain::Grain,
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
    pub fn mesh(&self, at: IVec3, grain: Grain) -> Meshed {
        let mut meshed = Meshed::default();
        if let Some(mut region) = Region::around(at, &self.terrain, &self.surveys) {
            let (light, lit) = LightGrid::of(&region);
            let is_near = grain == Grain::Full;
            let sealed = if is_near { region.sealed(&lit) } else { None };
            if !is_near {
                region.close_up(&lit);
            }
            meshed.pillars = Some(Box::new(region.pillars(sealed.as_deref())));
            faces::mesh(&region, &light, &self.skins, grain, sealed, &mut meshed);
            odd_shapes::mesh(&region, &light, &self.terrain.blocks, &self.skins, is_near, &mut meshed);
            meshed.light = is_near.then_some(light);
        }
        meshed
    }
}
