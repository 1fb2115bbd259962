//! Makes the world that a scene describes.

use std::sync::Arc;

use bevy::prelude::*;
use thiserror::Error;

use super::save::{self, Damage};
use crate::{
    data::{
        content::{Content, TooManyBlocks},
        item_stack::BadStack,
        scene::{LoadedScene, PLAYER_NAME},
        schematic::Schematic,
    },
    sim::{
        joint::Joint,
        presence::{Newcomer, player_of},
        prop::Place,
        world::{Hour, Protection, SchematicPlacer, Signs, Terrain},
    },
};

#[derive(Error, Debug)]
pub enum SetUpError {
    #[error("{scene}: its `start` is damaged: {cause}")]
    Start { scene: String, cause: Damage },
    #[error(transparent)]
    Stack(#[from] BadStack),
    #[error(transparent)]
    Blocks(#[from] TooManyBlocks),
}

pub(super) fn set_up(world: &mut World, loaded: &LoadedScene) -> Result<(), SetUpError> {
    let scene = &loaded.scene;
    world.insert_resource(Signs(scene.signs.clone()));
    if let Some(packed) = &loaded.start {
        let damaged = |cause| SetUpError::Start { scene: loaded.location.to_string(), cause };
        return save::unpack_into(world, packed).map_err(damaged);
    }
    let blocks = world.resource::<Content>().blocks.clone();
    world.insert_resource(Terrain::new(scene.terrain, &scene.fill, blocks));
    for (entry, schematic) in scene.schematics.iter().zip(&loaded.schematics) {
        let placed = world.run_system_cached_with(place_schematic, (schematic.clone(), entry.at));
        placed.expect("there is terrain by now")?;
    }
    world.insert_resource(Protection(scene.protect.clone()));
    world.insert_resource(Hour(scene.hour));
    world.insert_resource(Newcomer(scene.player.clone()));

    world.spawn(player_of(PLAYER_NAME.into(), &scene.player, world.resource())?);
    for entry in &scene.players {
        world.spawn(player_of(entry.name.clone(), entry, world.resource())?);
    }
    for dummy in &scene.dummies {
        world.spawn(dummy.bundle());
    }
    for pattern in &loaded.patterns {
        world.trigger(Place(pattern.clone()));
        world.flush();
    }
    for joint in &scene.joints {
        world.spawn(Joint::from(joint.clone()));
    }
    Ok(())
}

fn place_schematic(
    In((schematic, corner)): In<(Arc<Schematic>, IVec3)>,
    mut placer: SchematicPlacer,
) -> Result<(), TooManyBlocks> {
    placer.place(&schematic, corner)?;
    placer.terrain.forget_changes();
    Ok(())
}
