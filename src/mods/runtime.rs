//! The Lua state that all mods share, and the one way into it.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use mlua::prelude::*;

use super::{discovery::Found, host, meter};
use crate::sim::journal::{Event, Notes};

pub(super) const MEMORY_BYTES: usize = 256 << 20;
const MOST_WARNINGS: usize = 500;
/// Callbacks within callbacks, through the game, go no deeper than this.
const DEEPEST: u32 = 12;
const WORLD: &str = "world";

macro_rules! library {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("lua/", $name, ".lua")))),*] };
}

/// In the order in which they run.
const LIBRARY: &[(&str, &str)] = &library! {
    "sandbox" "vector" "helpers" "serialize" "metadata" "item_stack" "inventory" "registry" "callbacks" "nodes"
    "objects" "bodies" "entities" "raycast" "items" "spectacle" "throwing" "stock" "export" "session" "legacy"
};

pub(super) struct Runtime {
    lua: Lua,
    /// What the library's files share and mods do not see. The game calls the functions in it.
    internal: LuaTable,
}

/// What the host's functions know besides the world.
#[derive(Default)]
pub(super) struct Context {
    pub mods: Vec<Found>,
    pub settings: BTreeMap<String, String>,
    pub loading: Option<String>,
    /// With the mod that each is about.
    warnings: Vec<(String, String)>,
    warned: BTreeSet<String>,
    depth: u32,
}

pub(super) fn context(lua: &Lua) -> mlua::AppDataRefMut<'_, Context> {
    lua.app_data_mut().expect("it is set before any code runs")
}

/// Each is given once.
pub(super) fn warn(lua: &Lua, text: String) {
    let mut context = context(lua);
    if context.warned.len() < MOST_WARNINGS && context.warned.insert(text.clone()) {
        let named = context.mods.iter().map(|it| &it.name).find(|name| text.starts_with(&format!("{name}/")));
        let name = named.or(context.loading.as_ref()).cloned().unwrap_or_else(|| "mods".to_owned());
        context.warnings.push((name, text));
    }
}

/// The first line of the innermost cause, from the last place in a mod's own files that led to it.
pub(super) fn explain(error: &LuaError) -> String {
    let whole = error.to_string();
    let cause = match error {
        LuaError::MemoryError(_) => return format!("it used up the {} MiB that mods may have", MEMORY_BYTES >> 20),
        LuaError::CallbackError { cause, .. } => explain(cause),
        LuaError::RuntimeError(text) | LuaError::SyntaxError { message: text, .. } => {
            text.lines().next().unwrap_or("").to_owned()
        }
        _ => whole.lines().next().unwrap_or("").to_owned(),
    };
    let cause: String = cause.chars().take(400).collect();
    let is_in_a_mod =
        |line: &&str| line.split_once(".lua:").is_some_and(|(file, _)| file.contains('/') && !file.contains(' '));
    let place =
        whole.lines().map(str::trim).find(is_in_a_mod).and_then(|line| line.split_once(": ")).map(|(place, _)| place);
    match place.filter(|_| !is_in_a_mod(&&*cause)) {
        Some(place) => format!("{place}: {cause}"),
        None => cause,
    }
}

/// Lends a host function the world that the game is calling from.
pub(super) fn with_world<T>(lua: &Lua, work: impl FnOnce(&mut World) -> T) -> LuaResult<T> {
    lua.named_registry_value::<LuaAnyUserData>(WORLD)?.borrow_mut_scoped(work)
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
