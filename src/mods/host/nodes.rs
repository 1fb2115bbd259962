//! Blocks, and paths through them.

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::{binder::Host, files::ModFile};
use crate::{
    data::{
        content::{Block, BlockId, TooManyBlocks},
        limits,
        schematic::Schematic,
    },
    mods::{
        meter,
        values::{Text, Vector},
    },
    sim::{
        player::Builder,
        world::{ChangedBy, Hour, Protection, SchematicPlacer, Terrain, cells_in, chunk_of},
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
    host.add_in_game("is_protected", |_, world, (at, Text(player)): (Vector, _)| {
        Ok(world.resource::<Protection>().allow(Some(&player), at.cell()).is_err())
    })?;
    host.add_in_game("set_node", set_node)?;
    host.add_in_game("build", build)?;
    host.add_in_game("find_nodes", find_nodes)?;
    host.add_in_game("cast", cast)?;
    host.add_in_game("slide", slide)?;
    host.add_in_game("hour", hour)?;
    host.add_in_game("place_schematic", place_schematic)
}

fn set_node(lua: &Lua, world: &mut World, (at, Text(name)): (Vector, Text)) -> LuaResult<()> {
    let mut terrain = world.resource_mut::<Terrain>();
    meter::charge(lua, if terrain.is_edited(chunk_of(at.cell())) { CHANGE_COST } else { CHUNK_COST })?;
    let block = terrain.blocks.id(&name).map_err(LuaError::runtime)?;
    terrain.set(at.cell(), block, ChangedBy::Hand);
    Ok(())
}

/// False if there is no such block, or no room for it.
fn build(lua: &Lua, world: &mut World, (at, Text(name), facing): (Vector, Text, Vector)) -> LuaResult<bool> {
    fn try_building(In((block, cell, facing)): In<(BlockId, IVec3, IVec3)>, mut builder: Builder) -> bool {
        builder.build(block, cell, facing, ChangedBy::Hand).is_ok()
    }
    meter::charge(lua, CHUNK_COST / 10)?;
    let Ok(block) = world.resource::<Terrain>().blocks.id(&name) else { return Ok(false) };
    world.run_system_cached_with(try_building, (block, at.cell(), facing.cell())).map_err(LuaError::runtime)
}

/// The cells of a box that hold blocks of these names, each with the name.
fn find_nodes(
    lua: &Lua,
    world: &mut World,
    (from, to, names): (Vector, Vector, LuaTable),
) -> LuaResult<(Vec<Vector>, Vec<String>)> {
    let terrain = world.resource::<Terrain>();
    let (low, high) = (from.cell().min(to.cell()), from.cell().max(to.cell()));
    limits::edit(low, high).map_err(LuaError::runtime)?;
    meter::charge(lua, (high - low + 1).as_u64vec3().element_product() * 2)?;
    let wanted: Vec<bool> =
        terrain.blocks.all().iter().map(|block| names.raw_get(&*block.name)).collect::<LuaResult<_>>()?;
    let mut read = terrain.reader();
    let found = cells_in(low, high).map(|cell| (cell, read(cell))).filter(|(_, block)| wanted[usize::from(block.0)]);
    Ok(found.map(|(cell, block)| (Vector::from(cell), terrain.blocks[block].name.to_string())).unzip())
}

/// The cell, the normal and the point at which a ray first meets a block, or nothing.
fn cast(
    lua: &Lua,
    world: &mut World,
    (Vector(from), Vector(to), meets_liquids): (Vector, Vector, bool),
) -> LuaResult<LuaMultiValue> {
    meter::charge(lua, from.distance(to) as u64 * 10)?;
    let is_pointable = |block: &Block| block.needs_support() || (meets_liquids && block.is_liquid());
    match world.resource::<Terrain>().cast(from, to, is_pointable) {
        Some(met) => (Vector::from(met.cell), Vector::from(met.normal), Vector(met.point)).into_lua_multi(lua),
        None => ().into_lua_multi(lua),
    }
}

/// How far a box gets along an axis, and whether a block stops it.
fn slide(
    _: &Lua,
    world: &mut World,
    (Vector(at), Vector(low), Vector(high), axis, distance): (Vector, Vector, Vector, usize, f64),
) -> LuaResult<(f64, bool)> {
    let corner = |offset: DVec3| at + offset.clamp(DVec3::splat(-LARGEST_BOX), DVec3::splat(LARGEST_BOX));
    let bounds = (corner(low.min(high)), corner(low.max(high)));
    let distance = if distance.is_nan() { 0.0 } else { distance.clamp(-LONGEST_MOVE, LONGEST_MOVE) };
    let free = world.resource::<Terrain>().slide(bounds, axis % 3, distance);
    Ok((free, free != distance))
}

fn hour(_: &Lua, world: &mut World, new: Option<f64>) -> LuaResult<f64> {
    let mut hour = world.resource_mut::<Hour>();
    if let Some(new) = new.filter(|it| it.is_finite()) {
        hour.0 = new.rem_euclid(24.0);
    }
    Ok(hour.0)
}

/// `centred` is 1 on each axis on which `at` is the schematic's middle and not its corner.
fn place_schematic(lua: &Lua, world: &mut World, (at, Text(path), centred): (Vector, Text, Vector)) -> LuaResult<()> {
    fn place(In((schematic, corner)): In<(Schematic, IVec3)>, mut placer: SchematicPlacer) -> Option<TooManyBlocks> {
        placer.place(&schematic, corner).err()
    }
    let file = ModFile::find(lua, &path).map_err(LuaError::runtime)?;
    let schematic = Schematic::open(&file.location).map_err(LuaError::runtime)?;
    meter::charge(lua, CHUNK_COST + schematic.size.as_u64vec3().element_product() * 10)?;
    let corner = at.cell() - centred.cell() * (schematic.size - 1) / 2;
    match world.run_system_cached_with(place, (schematic, corner)).map_err(LuaError::runtime)? {
        Some(refusal) => Err(LuaError::runtime(refusal)),
        None => Ok(()),
    }
}
