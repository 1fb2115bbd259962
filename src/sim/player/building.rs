//! Digging and building on the player's behalf, by hand or by arrow.

use bevy::prelude::*;

use crate::{
    data::{content::BlockId, item_stack::ItemStack, limits},
    sim::{
        figure::Figure,
        world::{Terrain, overlap},
    },
};

/// Takes a block away, and returns what it drops.
#[must_use]
pub fn dig(terrain: &mut Terrain, cell: IVec3) -> Vec<ItemStack> {
    let dug = terrain.block(cell).dug();
    terrain.set(cell, BlockId::AIR);
    dug
}

/// Builds a block in `cell`, against a surface whose normal is `facing`.
pub fn build(world: &mut World, block: BlockId, cell: IVec3, facing: IVec3) -> Result<(), String> {
    let mut figures = world.query::<&Figure>();
    let terrain = world.resource::<Terrain>();
    let (kind, there) = (&terrain.blocks[block], terrain.block(cell));
    if !there.gives_way() || f64::from(cell.abs().max_element()) > limits::WORLD_EDGE {
        return Err("There is no room to build there.".to_owned());
    }
    if kind.needs_support() && there.is_liquid() {
        return Err(format!("{} cannot stand in {}.", kind.label, there.label.to_lowercase()));
    }
    let mut solids = kind.solids().iter().map(|&(low, high)| (cell.as_dvec3() + low, cell.as_dvec3() + high));
    if solids.any(|solid| figures.iter(world).any(|figure| overlap(figure.bounds(), solid))) {
        return Err("Someone is standing there.".to_owned());
    }
    let variant = match facing.y {
        0 => kind.on_wall.as_deref(),
        -1 => kind.on_ceiling.as_deref(),
        _ => None,
    };
    let block = variant.map_or(Ok(block), |name| terrain.blocks.id(name))?;
    world.resource_mut::<Terrain>().set(cell, block);
    Ok(())
}
