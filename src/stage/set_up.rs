//! Makes the world that a scene describes.

use bevy::{math::DVec3, prelude::*};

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
        world::{Hour, Protection, Terrain, place_schematic},
    },
};

pub(super) fn set_up(
    world: &mut World,
    LoadedScene { scene, patterns, schematics, .. }: &LoadedScene,
) -> Result<(), String> {
    let blocks = world.resource::<Content>().blocks.clone();
    world.insert_resource(Terrain::new(scene.terrain, &scene.fill, blocks));
    for (entry, schematic) in scene.schematics.iter().zip(schematics) {
        place_schematic(world, schematic, entry.at)?;
        world.resource_mut::<Terrain>().forget_changes();
    }
    world.insert_resource(Protection(scene.protect.clone()));
    world.insert_resource(Hour(scene.hour));

    let standing = Figure { feet: scene.player.at, look: DVec3::X };
    let body = figure::spawn(world, PLAYER_NAME.into(), standing, Health::new(None));
    world.insert_resource(Player::new(body, standing.feet, scene.player.creative));
    for (slot, text) in world.resource_mut::<Inventory>().slots.iter_mut().zip(&scene.player.inventory) {
        *slot = ItemStack::parse_slot(text)?;
    }
    for dummy in &scene.dummies {
        let standing = Figure { feet: dummy.at, look: DVec3::X.rotate_y(dummy.yaw.to_radians()) };
        figure::spawn(world, dummy.name.clone(), standing, Health::new(dummy.armour.clone()));
    }
    patterns.iter().for_each(|pattern| prop::place(world, pattern.clone()));
    Ok(())
}
