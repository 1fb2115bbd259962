//! The functions that the Lua library is written over. Mods cannot reach them, but their values can.

mod bodies;
mod code;
mod fliers;
mod nodes;
mod show;
mod stock;

use bevy::prelude::*;
use mlua::prelude::*;

use super::{context::with_world, meter};
use crate::sim::world::Terrain;

/// What a call counts as, in Lua instructions.
const CALL_COST: u64 = 50;

struct Host<'a> {
    lua: &'a Lua,
    table: LuaTable,
}

pub(super) fn table(lua: &Lua) -> LuaResult<LuaTable> {
    let host = Host { lua, table: lua.create_table()? };
    [code::add, stock::add, nodes::add, bodies::add, fliers::add, show::add]
        .into_iter()
        .try_for_each(|add| add(&host))?;
    Ok(host.table)
}

impl Host<'_> {
    fn add<A: FromLuaMulti, R: IntoLuaMulti>(
        &self,
        name: &str,
        work: impl Fn(&Lua, A) -> LuaResult<R> + Send + 'static,
    ) -> LuaResult<()> {
        self.table.set(name, self.lua.create_function(work)?)
    }

    /// A function that needs a running game, which there is not while mods load.
    fn add_in_game<A: FromLuaMulti, R: IntoLuaMulti>(
        &self,
        name: &str,
        work: impl Fn(&Lua, &mut World, A) -> LuaResult<R> + Send + 'static,
    ) -> LuaResult<()> {
        self.add(name, move |lua, arguments| {
            meter::charge(lua, CALL_COST)?;
            with_world(lua, |world| match world.contains_resource::<Terrain>() {
                true => work(lua, world, arguments),
                false => Err(LuaError::runtime("there is no world yet while mods load")),
            })?
        })
    }
}
