//! Node timers, by position.

use bevy::math::IVec3;
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::{
        context::{context, with_world},
        values::{Vector, finite},
    },
    sim::{hooks::NodeTimer, world::Terrain},
};

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("timer", describe)?;
    host.add("set_timer", set_timer)?;
    host.add("advance_timers", advance_timers)
}

/// Its timeout, the time that has passed and whether it is due, or nothing.
fn describe(lua: &Lua, at: Vector) -> LuaResult<LuaMultiValue> {
    let timer = context(lua).kept.timers.get(at.cell());
    match timer {
        Some(timer) => (timer.timeout, timer.elapsed, timer.is_due()).into_lua_multi(lua),
        None => ().into_lua_multi(lua),
    }
}

/// A timeout that is not above zero stops it.
fn set_timer(lua: &Lua, (at, timeout, elapsed): (Vector, f64, f64)) -> LuaResult<()> {
    let timer = NodeTimer { cell: at.cell(), timeout: finite(timeout), elapsed: finite(elapsed) };
    let mut context = context(lua);
    if timer.timeout <= 0.0 {
        context.kept.timers.stop(timer.cell);
        return Ok(());
    }
    context.kept.timers.set(timer).map_err(LuaError::runtime)
}

/// Returns the places of those that are due. The timer of a node that is not among the registered waits for its mod.
fn advance_timers(lua: &Lua, (seconds, registered): (f64, LuaTable)) -> LuaResult<Vec<Vector>> {
    let due = with_world(lua, |world| {
        let Some(terrain) = world.get_resource::<Terrain>() else { return Vec::new() };
        let is_registered = |cell: IVec3| registered.raw_get::<bool>(&*terrain.block(cell).name).unwrap_or(false);
        context(lua).kept.timers.advance(seconds, is_registered)
    })?;
    Ok(due.into_iter().map(Vector::from).collect())
}
