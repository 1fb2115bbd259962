//! Blocks, and paths through them.

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::{Host, code::resolve};
use crate::{
    data::{content::Block, limits, schematic::Schematic},
    mods::{
        meter,
        values::{Text, Vector},
    },
    sim::{
        player::build,
        world::{Hour, Protection, Terrain, cells_in, chunk_of, place_schematic},
    },
};

/// What a change costs, in Lua instructions, and what the first change in a chunk does, which takes 64 KiB.
const CHANGE_COST: u64 = 100;
const CHUNK_COST: u64 = 100_000;
/// The longest move of an object in one tick, and the largest half of its box, in metres.
const LONGEST_MOVE: f64 = 20.0;
const LARGEST_BOX: f64 = 8.0;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("node", |lua, world, at: Vector| {
        lua.create_string(&*world.resource::<Terrain>().block(at.cell()).name)
    })?;
    host.add_in_game("set_node", |lua, world, (at, Text(name)): (Vector, _)| {
        let mut terrain = world.resource_mut::<Terrain>();
        meter::charge(lua, if terrain.is_edited(chunk_of(at.cell())) { CHANGE_COST } else { CHUNK_COST })?;
        let block = terrain.blocks.id(&name).map_err(LuaError::runtime)?;
        terrain.set(at.cell(), block);
        Ok(())
    })?;
    host.add_in_game("build", |lua, world, (at, Text(name), facing): (Vector, _, Vector)| {
        meter::charge(lua, CHUNK_COST / 10)?;
        let block = world.resource::<Terrain>().blocks.id(&name);
        Ok(block.and_then(|block| build(world, block, at.cell(), facing.cell())).is_ok())
    })?;
    host.add_in_game("find_nodes", find_nodes)?;
    host.add_in_game("cast", |lua, world, (Vector(from), Vector(to), liquids): (_, _, bool)| {
        meter::charge(lua, from.distance(to) as u64 * 10)?;
        let is_pointable = |block: &Block| block.needs_support() || (liquids && block.is_liquid());
        match world.resource::<Terrain>().cast(from, to, is_pointable) {
            Some(met) => (Vector::from(met.cell), Vector::from(met.normal), Vector(met.point)).into_lua_multi(lua),
            None => ().into_lua_multi(lua),
        }
    })?;
    host.add_in_game(
        "slide",
        |_, world, (Vector(at), Vector(low), Vector(high), axis, distance): (_, _, _, usize, f64)| {
            let [low, high] = [low.min(high), low.max(high)]
                .map(|it| at + it.clamp(DVec3::splat(-LARGEST_BOX), DVec3::splat(LARGEST_BOX)));
            let distance = if distance.is_nan() { 0.0 } else { distance.clamp(-LONGEST_MOVE, LONGEST_MOVE) };
            let free = world.resource::<Terrain>().slide((low, high), axis % 3, distance);
            Ok((free, free != distance))
        },
    )?;
    host.add_in_game("protector", |_, world, at: Vector| {
        Ok(world.resource::<Protection>().owners(at.cell()).map(|owner| owner.to_string()).collect::<Vec<_>>())
    })?;
    host.add_in_game("hour", |_, world, new: Option<f64>| {
        let mut hour = world.resource_mut::<Hour>();
        hour.0 = new.filter(|it| it.is_finite()).map_or(hour.0, |it| it.rem_euclid(24.0));
        Ok(hour.0)
    })?;
    host.add_in_game("ceiling", |_, world, ()| Ok(world.resource::<Terrain>().ceiling()))?;
    host.add_in_game("place_schematic", |lua, world, (corner, Text(path), centred): (Vector, _, Vector)| {
        let schematic = resolve(lua, &path).and_then(|(file, _)| Schematic::open(&file)).map_err(LuaError::runtime)?;
        meter::charge(lua, CHUNK_COST + schematic.size.as_u64vec3().element_product() * 10)?;
        place_schematic(world, &schematic, corner.cell() - centred.cell() * (schematic.size - 1) / 2)
            .map_err(LuaError::runtime)
    })
}

/// The cells of a box that hold blocks of these names, each with the name.
fn find_nodes(
    lua: &Lua,
    world: &mut World,
    (from, to, names): (Vector, Vector, LuaTable),
) -> LuaResult<(Vec<Vector>, Vec<String>)> {
    let (low, high, terrain) = (from.cell().min(to.cell()), from.cell().max(to.cell()), world.resource::<Terrain>());
    limits::edit(low, high).map_err(LuaError::runtime)?;
    meter::charge(lua, (high - low + 1).as_u64vec3().element_product() * 2)?;
    let wanted: Vec<bool> =
        terrain.blocks.all().iter().map(|block| names.raw_get(&*block.name)).collect::<LuaResult<_>>()?;
    let mut read = terrain.reader();
    let found = cells_in(low, high).map(|cell| (cell, read(cell))).filter(|(_, block)| wanted[usize::from(block.0)]);
    Ok(found.map(|(cell, block)| (Vector::from(cell), terrain.blocks[block].name.to_string())).unzip())
}
