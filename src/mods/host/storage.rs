//! What mods keep in a world: strings, by shelf, owner and key.

use std::sync::Arc;

use bevy::math::IVec3;
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::{
        context::context,
        meter,
        values::{Text, Vector},
    },
    sim::hooks::{Bytes, Change, SavedEntity},
};

/// Copying this many bytes costs one Lua instruction.
const BYTES_AN_INSTRUCTION: usize = 16;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("kept", read)?;
    host.add("kept_keys", list_keys)?;
    host.add("keep", keep)?;
    host.add("keep_without_limit", keep_without_limit)?;
    host.add("keep_entity", |lua, entity: SavedEntity| {
        Arc::make_mut(&mut context(lua).kept.entities).push(entity);
        Ok(())
    })
}

/// A name, or a node's position. It is the start of each of its keys, and ends in a zero.
struct Owner(Vec<u8>);

impl Owner {
    fn key(&self, own: &[u8]) -> Bytes {
        [&self.0[..], own].concat().as_slice().into()
    }
}

impl FromLua for Owner {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let mut start = if value.is_table() {
            let IVec3 { x, y, z } = Vector::from_lua(value, lua)?.cell();
            format!("{x},{y},{z}").into_bytes()
        } else {
            Bytes::from_lua(value, lua)?.to_vec()
        };
        start.push(0);
        Ok(Self(start))
    }
}

fn charge_for(lua: &Lua, bytes: usize) -> LuaResult<()> {
    meter::charge(lua, (1 + bytes / BYTES_AN_INSTRUCTION) as u64)
}

fn read(lua: &Lua, (Text(shelf), owner, key): (Text, Owner, Bytes)) -> LuaResult<Option<Bytes>> {
    let value = context(lua).kept.shelves.get(&shelf, &owner.key(&key)).cloned();
    charge_for(lua, key.len() + value.as_deref().map_or(0, <[u8]>::len))?;
    Ok(value)
}

fn list_keys(lua: &Lua, (Text(shelf), owner, prefix): (Text, Owner, Bytes)) -> LuaResult<Vec<Bytes>> {
    let keys = context(lua).kept.shelves.keys(&shelf, &owner.key(&prefix));
    charge_for(lua, keys.iter().map(|key| key.len() + BYTES_AN_INSTRUCTION).sum())?;
    Ok(keys)
}

fn keep(lua: &Lua, (Text(shelf), owner, table): (Text, Owner, LuaTable)) -> LuaResult<()> {
    let changes = changes_in(lua, &owner, &table)?;
    context(lua).kept.shelves.change(&shelf, changes).map_err(LuaError::runtime)
}

fn keep_without_limit(lua: &Lua, (Text(shelf), owner, table): (Text, Owner, LuaTable)) -> LuaResult<()> {
    let changes = changes_in(lua, &owner, &table)?;
    context(lua).kept.shelves.change_without_limit(&shelf, changes);
    Ok(())
}

/// In the table, false removes a key.
fn changes_in(lua: &Lua, owner: &Owner, table: &LuaTable) -> LuaResult<Vec<Change>> {
    let mut changes = Vec::new();
    for pair in table.pairs::<Bytes, LuaValue>() {
        let (key, value) = pair?;
        let value = match value {
            LuaValue::Boolean(false) => None,
            value => Some(Bytes::from_lua(value, lua)?),
        };
        charge_for(lua, key.len() + value.as_deref().map_or(0, <[u8]>::len))?;
        changes.push((owner.key(&key), value));
    }
    Ok(changes)
}
