//! The Lua state that all mods share, and the one way into it.

use std::collections::BTreeMap;

use bevy::prelude::*;
use mlua::prelude::*;
use thiserror::Error;

use super::{
    context::{Context, WORLD, Warning, context, note, warn},
    discovery::Found,
    explain::explain,
    host, meter,
    roster::{Leaving, Roster, Turnover, names},
};
use crate::sim::{journal::Event, names::Called};

/// Callbacks within callbacks, through the game, go no deeper than this.
const DEEPEST: u32 = 12;

macro_rules! library {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("lua/", $name, ".lua")))),*] };
}

/// In the order in which they run.
const LIBRARY: &[(&str, &str)] = &library! {
    "sandbox" "vector" "helpers" "settings" "serialize" "records" "metadata" "item_stack" "inventory" "registry"
    "privileges" "chat" "callbacks" "nodes" "protection" "objects" "bodies" "players" "hud" "roster" "entities"
    "raycast" "items" "effects" "throwing" "stock" "export" "saved_entities" "migration" "lifetime" "legacy"
};

#[derive(Error, Debug)]
pub(super) enum CallError {
    #[error("callbacks call each other without end")]
    TooDeep,
    #[error("{}", explain(.0))]
    Lua(#[from] LuaError),
}

pub(super) struct Runtime {
    lua: Lua,
    /// What the library's files share and mods do not see. The game calls the functions in it.
    internal: LuaTable,
}

impl Runtime {
    pub fn new(mods: Vec<Found>, settings: BTreeMap<String, String>) -> LuaResult<Self> {
        let lua = Lua::new_with(LuaStdLib::TABLE | LuaStdLib::STRING | LuaStdLib::MATH, default())?;
        lua.set_app_data(Context { mods, settings, ..default() });
        meter::install(&lua)?;
        let host = host::table(&lua)?;
        let internal = lua.create_table()?;
        for (name, code) in LIBRARY {
            lua.load(*code).set_name(format!("@{name}.lua")).call::<()>((&host, &internal))?;
        }
        Ok(Self { lua, internal })
    }

    pub fn lua(&self) -> &Lua {
        &self.lua
    }

    /// The list of mods' objects.
    pub fn entities(&self) -> LuaTable {
        self.internal.raw_get("entities").expect("the library makes it, and no mod can reach it")
    }

    pub fn call<T: FromLuaMulti>(
        &self,
        world: &mut World,
        name: &str,
        arguments: impl IntoLuaMulti,
    ) -> Result<T, CallError> {
        let lua = &self.lua;
        if context(lua).depth >= DEEPEST {
            return Err(CallError::TooDeep);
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
        Ok(outcome?)
    }

    pub fn load(&self, world: &mut World, name: &str) -> Result<(), CallError> {
        context(&self.lua).loading = Some(name.to_owned());
        let outcome = self.call(world, "load", name);
        context(&self.lua).loading = None;
        outcome
    }

    /// Whether this names a function of Luanti's that does not work here.
    pub fn lacks(&self, name: &str) -> bool {
        self.call(&mut World::new(), "lacks", name).unwrap_or(false)
    }

    pub fn take_warnings(&self) -> Vec<Warning> {
        std::mem::take(&mut context(&self.lua).warnings)
    }

    /// Starts the mods in a game. Returns the players who are in it, as `greet` takes them.
    pub fn begin(&self, world: &mut World) -> Option<LuaTable> {
        let Turnover { came, .. } = self.update_roster(world);
        self.call_in_game(world, "begin", names(&came))
    }

    /// Puts a warning in the game's log, once.
    pub fn warn(&self, world: &mut World, cause: &dyn std::error::Error) {
        warn(&self.lua, cause.to_string());
        self.log_warnings(world);
    }

    /// As `call`, in a running game. Mods first hear of any player who has come or gone.
    pub fn ask<T: FromLuaMulti>(&self, world: &mut World, name: &str, arguments: impl IntoLuaMulti) -> Option<T> {
        self.announce_turnover(world);
        self.call_in_game(world, name, arguments)
    }

    /// As `ask`, about something that an actor does.
    pub fn ask_for<T: FromLuaMulti>(
        &self,
        world: &mut World,
        actor: Entity,
        name: &str,
        arguments: impl IntoLuaMulti,
    ) -> Option<T> {
        self.announce_turnover(world);
        let actor = world.get::<Called>(actor).map(|name| name.0.clone()).unwrap_or_default();
        let outer = context(&self.lua).actor.replace(actor);
        let answer = self.call_in_game(world, name, arguments);
        context(&self.lua).actor = outer;
        answer
    }

    fn update_roster(&self, world: &mut World) -> Turnover {
        let present = Roster::of(world);
        context(&self.lua).roster.replace(present)
    }

    fn announce_turnover(&self, world: &mut World) {
        let Turnover { left, came } = self.update_roster(world);
        if !left.is_empty() || !came.is_empty() {
            let arguments = (names(&left), names(&came));
            world.insert_resource(Leaving(left));
            self.call_in_game::<()>(world, "change_roster", arguments);
            world.remove_resource::<Leaving>();
        }
    }

    /// What goes wrong is a warning in the game's log.
    fn call_in_game<T: FromLuaMulti>(&self, world: &mut World, name: &str, arguments: impl IntoLuaMulti) -> Option<T> {
        let answer = self.call(world, name, arguments).inspect_err(|error| warn(&self.lua, error.to_string()));
        self.log_warnings(world);
        answer.ok()
    }

    fn log_warnings(&self, world: &mut World) {
        for Warning { mod_name, text } in self.take_warnings() {
            note(world, Event::Log { prop: mod_name.into(), text: format!("warning: {text}") });
        }
    }
}
