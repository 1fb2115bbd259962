//! The Lua state that all mods share, and the one way into it.

use std::collections::BTreeMap;

use bevy::prelude::*;
use mlua::prelude::*;

use super::{
    context::{Context, MEMORY_BYTES, WORLD, context, explain, warn},
    discovery::Found,
    host, meter,
};
use crate::sim::journal::{Event, Notes};

/// Callbacks within callbacks, through the game, go no deeper than this.
const DEEPEST: u32 = 12;
macro_rules! library {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("lua/", $name, ".lua")))),*] };
}

/// In the order in which they run.
const LIBRARY: &[(&str, &str)] = &library! {
    "sandbox" "vector" "helpers" "serialize" "metadata" "item_stack" "inventory" "registry" "callbacks" "nodes"
    "objects" "bodies" "entities" "raycast" "items" "spectacle" "throwing" "stock" "export" "lifetime" "legacy"
};

pub(super) struct Runtime {
    lua: Lua,
    /// What the library's files share and mods do not see. The game calls the functions in it.
    internal: LuaTable,
}

impl Runtime {
    pub fn new(mods: Vec<Found>, settings: BTreeMap<String, String>) -> LuaResult<Self> {
        let lua = Lua::new_with(LuaStdLib::TABLE | LuaStdLib::STRING | LuaStdLib::MATH, default())?;
        lua.set_app_data(Context { mods, settings, ..default() });
        lua.set_memory_limit(MEMORY_BYTES)?;
        meter::install(&lua)?;
        let (host, internal) = (host::table(&lua)?, lua.create_table()?);
        for (name, code) in LIBRARY {
            lua.load(*code).set_name(format!("@{name}.lua")).call::<()>((&host, &internal))?;
        }
        Ok(Self { lua, internal })
    }

    pub fn call<T: FromLuaMulti>(
        &self,
        world: &mut World,
        name: &str,
        arguments: impl IntoLuaMulti,
    ) -> Result<T, String> {
        let lua = &self.lua;
        if context(lua).depth >= DEEPEST {
            return Err("callbacks call each other without end".to_owned());
        }
        context(lua).depth += 1;
        let outcome = lua.scope(|scope| {
            let outer: LuaValue = lua.named_registry_value(WORLD)?;
            lua.set_named_registry_value(WORLD, scope.create_any_userdata_ref_mut(world)?)?;
            let allowance = if name == "step" { meter::STEP } else { meter::LOADING };
            let outcome = meter::within(lua, allowance, || self.internal.get::<LuaFunction>(name)?.call(arguments));
            lua.set_named_registry_value(WORLD, outer).and(outcome)
        });
        context(lua).depth -= 1;
        outcome.map_err(|error| explain(&error))
    }

    /// As `call`, in a running game: what goes wrong is a warning in its log.
    pub fn ask<T: FromLuaMulti>(&self, world: &mut World, name: &str, arguments: impl IntoLuaMulti) -> Option<T> {
        let answer = self.call(world, name, arguments).map_err(|cause| warn(&self.lua, cause)).ok();
        for (name, text) in self.take_warnings() {
            world.note(Event::Log { prop: name.into(), text: format!("warning: {text}") });
        }
        answer
    }

    pub fn load(&self, world: &mut World, name: &str) -> Result<(), String> {
        context(&self.lua).loading = Some(name.to_owned());
        let outcome = self.call(world, "load", name);
        context(&self.lua).loading = None;
        outcome
    }

    /// Whether this names a function of Luanti's that does not work here.
    pub fn lacks(&self, name: &str) -> bool {
        self.call(&mut World::new(), "lacks", name).unwrap_or(false)
    }

    pub fn take_warnings(&self) -> Vec<(String, String)> {
        std::mem::take(&mut context(&self.lua).warnings)
    }
}
