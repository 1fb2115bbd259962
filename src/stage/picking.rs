//! Finds what an editor's pointer is on. Unlike a hand it reaches props that are worn, or not yet known to Rapier.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::Collider;

use super::Game;
use crate::{
    data::{Name, scene::PLAYER_NAME},
    sim::{cast::Called, world::Terrain},
};

#[derive(Debug, Clone)]
pub struct Ray {
    pub point: DVec3,
    pub normal: DVec3,
    /// None for a block.
    pub on: Option<Name>,
}

impl Game {
    /// The first block, prop or dummy along a path.
    pub fn cast(&self, from: DVec3, path: DVec3) -> Option<Ray> {
        let block = self.resource::<Terrain>().cast(from, from + path, |_| false);
        let mut reach = block.map_or(1.0, |block| block.fraction as f32);
        let mut nearest = block.map(|block| Ray { point: block.point, normal: block.normal.as_dvec3(), on: None });
        self.each::<(&Called, &Transform, &Collider)>(|(name, pose, shape)| {
            let hit = shape.cast_ray_and_get_normal(
                pose.translation,
                pose.rotation,
                from.as_vec3(),
                path.as_vec3(),
                reach,
                true,
            );
            if let Some(hit) = hit.filter(|hit| hit.time_of_impact > 0.0 && &***name != PLAYER_NAME) {
                reach = hit.time_of_impact;
                nearest =
                    Some(Ray { point: hit.point.as_dvec3(), normal: hit.normal.as_dvec3(), on: Some(name.0.clone()) });
            }
        });
        nearest
    }
}
