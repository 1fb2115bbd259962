//! What a host function can reach while Lua runs: the mods, the world that is calling, and the warnings.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use mlua::prelude::*;

use super::discovery::Found;

pub(super) const MEMORY_BYTES: usize = 256 << 20;
const MOST_WARNINGS: usize = 500;
pub(super) const WORLD: &str = "world";

/// What the host's functions know besides the world.
#[derive(Default)]
pub(super) struct Context {
    pub mods: Vec<Found>,
    pub settings: BTreeMap<String, String>,
    pub loading: Option<String>,
    /// With the mod that each is about.
    pub warnings: Vec<(String, String)>,
    pub warned: BTreeSet<String>,
    pub depth: u32,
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
