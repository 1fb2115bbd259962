//! Gives a Rust function a name in Lua.

use bevy::prelude::*;
use mlua::prelude::*;

use crate::{
    mods::{context::with_world, meter},
    sim::world::Terrain,
};

/// What a call counts as, in Lua instructions.
const CALL_COST: u64 = 50;

pub(super) struct Host<'a> {
    pub lua: &'a Lua,
    pub table: LuaTable,
}

impl Host<'_> {
    pub fn add<A: FromLuaMulti, R: IntoLuaMulti>(
        &self,
        name: &str,
        work: impl Fn(&Lua, A) -> LuaResult<R> + Send + 'static,
    ) -> LuaResult<()> {
        self.table.set(name, self.lua.create_function(work)?)
    }

    /// A function that needs a running game, which there is not while mods load.
    pub fn add_in_game<A: FromLuaMulti, R: IntoLuaMulti>(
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
