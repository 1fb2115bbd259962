//! Hands what a world has kept to the mods, and takes it back for a save.

use std::{collections::BTreeMap, sync::Arc};

use bevy::prelude::*;
use mlua::prelude::*;
use thiserror::Error;

use super::{
    context::context,
    explain::explain,
    meter,
    runtime::{CallError, Runtime},
};
use crate::sim::hooks::{ModStorage, SavedEntity};

#[derive(Error, Debug)]
enum Unsaved {
    #[error("{mod_name}/: not all of its entities gave their data, and the others keep what they last gave")]
    Stale { mod_name: String },
    #[error("an entity cannot be saved: {}", explain(.0))]
    Entity(LuaError),
}

/// Replaces whatever the mods keep. An older world's is migrated.
pub(super) fn recall(runtime: &Runtime, world: &mut World, storage: &ModStorage) -> Result<(), CallError> {
    context(runtime.lua()).kept = storage.data.clone();
    if storage.source.is_empty() { Ok(()) } else { runtime.call(world, "migrate", &*storage.source) }
}

/// Those that cannot come back, as when their mod is not loaded, stay kept.
pub(super) fn restore_entities(runtime: &Runtime, world: &mut World) {
    let mut saved = context(runtime.lua()).kept.entities.to_vec();
    saved.retain(|entity| !runtime.ask::<bool>(world, "restore_entity", entity.clone()).unwrap_or(false));
    context(runtime.lua()).kept.entities = Arc::new(saved);
}

/// Only asking entities for their data runs Lua, so nothing that a mod does can stop the rest.
pub(super) fn pack(runtime: &Runtime, world: &mut World) {
    ask_entities(runtime, world);
    let mut data = context(runtime.lua()).kept.clone();
    for entity in meter::without_memory_limit(runtime.lua(), || read_entities(runtime)) {
        match entity {
            Ok(entity) => Arc::make_mut(&mut data.entities).push(entity),
            Err(cause) => runtime.warn(world, &Unsaved::Entity(cause)),
        }
    }
    world.insert_resource(ModStorage { source: "".into(), data });
}

/// Each mod has an allowance of its own, so a slow one does not cost another its turn.
fn ask_entities(runtime: &Runtime, world: &mut World) {
    if let Err(cause) = meter::ensure_room(runtime.lua()) {
        runtime.warn(world, &CallError::Lua(cause));
    }
    let by_mod: Option<BTreeMap<String, LuaTable>> = runtime.ask(world, "entities_by_mod", ());
    for (mod_name, objects) in by_mod.unwrap_or_default() {
        if runtime.ask::<()>(world, "ask_entities", objects).is_none() {
            runtime.warn(world, &Unsaved::Stale { mod_name });
        }
    }
}

fn read_entities(runtime: &Runtime) -> Vec<LuaResult<SavedEntity>> {
    let read = |object: LuaTable| -> LuaResult<Option<SavedEntity>> {
        is_saved(&object)?.then(|| SavedEntity::from_lua(LuaValue::Table(object), runtime.lua())).transpose()
    };
    let objects = runtime.entities();
    objects.sequence_values::<LuaTable>().filter_map(|object| object.and_then(read).transpose()).collect()
}

/// An arrow in flight whose fields could never be had is left to its projectile, which makes it afresh.
fn is_saved(object: &LuaTable) -> LuaResult<bool> {
    if object.raw_get::<bool>("is_gone")? {
        Ok(false)
    } else if object.raw_get::<bool>("flight")? {
        object.raw_get("fields")
    } else {
        object.raw_get::<LuaTable>("properties")?.raw_get("static_save")
    }
}
