//! Makes the world that a scene describes.

use bevy::prelude::*;

use super::save;
use crate::{
    data::{
        content::Content,
        item_stack::ItemStack,
        scene::{LoadedScene, PLAYER_NAME},
    },
    sim::{
        figure::{self, Figure, Health, Player},
        item::Inventory,
        prop,
        world::{Hour, Protection, Signs, Terrain, place_schematic},
    },
};

pub(super) fn set_up(
    world: &mut World,
    LoadedScene { scene, patterns, schematics, start, location }: &LoadedScene,
) -> Result<(), String> {
    world.insert_resource(Signs(scene.signs.clone()));
    if let Some(packed) = start {
        return save::unpack_into(world, packed)
            .map_err(|cause| format!("{location}: its `start` is damaged: {cause}"));
    }
    let blocks = world.resource::<Content>().blocks.clone();
    world.insert_resource(Terrain::new(scene.terrain, &scene.fill, blocks));
    for (entry, schematic) in scene.schematics.iter().zip(schematics) {
        place_schematic(world, schematic, entry.at)?;
        world.resource_mut::<Terrain>().forget_changes();
    }
    world.insert_resource(Protection(scene.protect.clone()));
    world.insert_resource(Hour(scene.hour));

    let standing = Figure { feet: scene.player.at, look: scene.player.look.normalize() };
    let body = figure::spawn(world, PLAYER_NAME.into(), standing, Health::new(None));
    world.insert_resource(Player::new(body, standing.feet, scene.player.creative));
    for (slot, text) in scene.player.inventory.iter().enumerate() {
        let stack = ItemStack::parse_slot(text)?.map(|stack| world.resource::<Content>().unaliased(stack));
        world.resource_mut::<Inventory>().slots[slot] = stack;
    }
    scene.dummies.iter().for_each(|dummy| figure::place_dummy(world, dummy));
    patterns.iter().for_each(|pattern| prop::place(world, pattern.clone()));
    Ok(())
}
