//! Items that lie in the world, by id.

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::{
        context::now,
        meter,
        values::{Stack, Vector},
    },
    sim::item::{Drop, Drops, Rest},
};

/// What making a drop costs, in Lua instructions.
const DROP_COST: u64 = 5000;
/// In m/s.
const TOP_SPEED: f64 = 300.0;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("add_drop", add_drop)?;
    host.add_in_game("drop", describe)?;
    host.add_in_game("move_drop", move_drop)?;
    host.add_in_game("remove_drop", |_, world, id: u64| Ok(world.resource_mut::<Drops>().take(id).is_some()))?;
    host.add_in_game("drops_near", drops_near)
}

/// Returns its id, unless the stack is empty.
fn add_drop(
    lua: &Lua,
    world: &mut World,
    (Vector(pos), Stack(stack), seconds_out_of_reach): (Vector, Stack, f64),
) -> LuaResult<Option<u64>> {
    meter::charge(lua, DROP_COST)?;
    let ready = now(world).after(seconds_out_of_reach.clamp(0.0, 10.0));
    Ok(stack.map(|stack| world.resource_mut::<Drops>().add(Drop::falling(stack, pos, DVec3::ZERO, ready))))
}

/// Its position, velocity and item string, or nothing.
fn describe(lua: &Lua, world: &mut World, id: u64) -> LuaResult<LuaMultiValue> {
    let Some(drop) = world.resource::<Drops>().get(id) else { return ().into_lua_multi(lua) };
    let velocity = if let Rest::Falling(velocity) = drop.rest { velocity } else { DVec3::ZERO };
    (Vector(drop.pos), Vector(velocity), drop.stack.to_string()).into_lua_multi(lua)
}

fn move_drop(_: &Lua, world: &mut World, (id, Vector(pos), Vector(velocity)): (u64, Vector, Vector)) -> LuaResult<()> {
    let mut drops = world.resource_mut::<Drops>();
    if let Some(drop) = drops.take(id) {
        let rest = Rest::Falling(velocity.clamp_length_max(TOP_SPEED));
        drops.put(id, Drop { pos, stuck: None, rest, ..drop });
    }
    Ok(())
}

fn drops_near(lua: &Lua, world: &mut World, (Vector(centre), radius): (Vector, f64)) -> LuaResult<Vec<u64>> {
    let drops = world.resource::<Drops>();
    meter::charge(lua, drops.iter().count() as u64)?;
    let near = drops.iter().filter(|(_, drop)| drop.pos.distance(centre) <= radius);
    Ok(near.map(|(id, _)| id).collect())
}
