//! Falling bodies as they are saved. Each names its own blocks, as a chunk does.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;
use serde::{Deserialize, Serialize};

use super::error::Damage;
use crate::{
    data::Name,
    sim::{
        clock::Tick,
        destruction::{Clump, Fall, Grade, Loose},
        names::Called,
        world::Terrain,
    },
};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SavedLoose {
    name: Name,
    blocks: Vec<([i16; 3], Name)>,
    pos: Vec3,
    rotation: Quat,
    velocity: Vec3,
    spin: Vec3,
    grade: Grade,
    since: Tick,
}

impl SavedLoose {
    pub fn capture_all(world: &mut World) -> Vec<Self> {
        let mut bodies = world.query::<(&Called, &Loose, &Transform, &Velocity)>();
        let kinds = &world.resource::<Terrain>().blocks;
        let saved = |(name, loose, pose, velocity): (&Called, &Loose, &Transform, &Velocity)| Self {
            name: name.0.clone(),
            blocks: loose
                .clump
                .blocks()
                .iter()
                .map(|&(cell, block)| (cell.as_i16vec3().into(), kinds[block].name.clone()))
                .collect(),
            pos: pose.translation,
            rotation: pose.rotation,
            velocity: velocity.linear,
            spin: velocity.angular,
            grade: loose.grade,
            since: loose.since,
        };
        bodies.iter(world).map(saved).collect()
    }

    pub fn restore(self, world: &mut World) -> Result<(), Damage> {
        let (mut terrain, mut blocks) = (world.resource_mut::<Terrain>(), Vec::new());
        for (cell, name) in self.blocks {
            blocks.push((cell.map(i32::from).into(), terrain.id_or_placeholder(&name)?));
        }
        let (clump, _) = Clump::of(blocks).ok_or(Damage::Missing("blocks in a falling body"))?;
        let pose = Transform::from_translation(self.pos).with_rotation(self.rotation);
        let velocity = Velocity { linear: self.velocity, angular: self.spin };
        world.trigger(Fall {
            clump: Arc::new(clump),
            pose,
            velocity,
            grade: self.grade,
            since: self.since,
            name: Some(self.name),
        });
        world.flush();
        Ok(())
    }
}
