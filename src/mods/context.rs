//! What a host function can reach while Lua runs: the mods, the world that is calling, and the warnings.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use mlua::prelude::*;

use super::{discovery::Found, roster::Roster};
use crate::{
    data::Name,
    sim::{
        clock::Tick,
        hooks::ModData,
        journal::{Event, TickEvents},
    },
};

const MOST_WARNINGS: usize = 500;
pub(super) const WORLD: &str = "world";

/// What the host's functions know besides the world.
#[derive(Default)]
pub(super) struct Context {
    pub mods: Vec<Found>,
    pub settings: BTreeMap<String, String>,
    pub loading: Option<String>,
    pub roster: Roster,
    /// Of entities, it has only those that wait outside the game.
    pub kept: ModData,
    /// For whom the game is calling. It is empty for an actor who is no player, and none in a step.
    pub actor: Option<Name>,
    pub warnings: Vec<Warning>,
    pub warned: BTreeSet<String>,
    pub depth: u32,
}

pub(super) struct Warning {
    pub mod_name: String,
    pub text: String,
}

pub(super) fn context(lua: &Lua) -> mlua::AppDataRefMut<'_, Context> {
    lua.app_data_mut().expect("it is set before any code runs")
}

/// Each is given once.
pub(super) fn warn(lua: &Lua, text: String) {
    let mut context = context(lua);
    if context.warned.len() < MOST_WARNINGS && context.warned.insert(text.clone()) {
        let named = context.mods.iter().map(|it| &it.name).find(|name| text.starts_with(&format!("{name}/")));
        let mod_name = named.or(context.loading.as_ref()).map_or("mods", String::as_str).to_owned();
        context.warnings.push(Warning { mod_name, text });
    }
}

/// Lends a host function the world that the game is calling from.
pub(super) fn with_world<T>(lua: &Lua, work: impl FnOnce(&mut World) -> T) -> LuaResult<T> {
    lua.named_registry_value::<LuaAnyUserData>(WORLD)?.borrow_mut_scoped(work)
}

/// While mods load there is no clock.
pub(super) fn now(world: &World) -> Tick {
    world.get_resource().copied().unwrap_or_default()
}

/// While mods load there is no one to tell.
pub(super) fn note(world: &mut World, event: Event) {
    let t = now(world).seconds();
    if let Some(mut events) = world.get_resource_mut::<TickEvents>() {
        events.push(t, event);
    }
}
