//! Item strings and JSON, read and written by the game's own code.

use mlua::prelude::*;
use serde_json::Value;

use super::binder::Host;
use crate::{data::item_stack::ItemStack, mods::values::Stack};

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("parse_item", |_, text: LuaString| {
        Ok(Stack(ItemStack::parse_slot(&text.to_string_lossy()).unwrap_or(None)))
    })?;
    host.add("spell_item", |_, Stack(stack)| Ok(stack.map(String::from).unwrap_or_default()))?;
    host.add("parse_json", |lua, (text, null): (LuaString, LuaValue)| match serde_json::from_slice(&text.as_bytes()) {
        Ok(value) => from_json(lua, value, &null),
        Err(_) => Ok(LuaNil),
    })
}

fn from_json(lua: &Lua, value: Value, null: &LuaValue) -> LuaResult<LuaValue> {
    match value {
        Value::Null => Ok(null.clone()),
        Value::Bool(it) => it.into_lua(lua),
        Value::Number(it) => it.as_f64().into_lua(lua),
        Value::String(it) => it.into_lua(lua),
        Value::Array(items) => {
            items.into_iter().map(|it| from_json(lua, it, null)).collect::<LuaResult<Vec<_>>>()?.into_lua(lua)
        }
        Value::Object(fields) => {
            let fields = fields.into_iter().map(|(key, it)| Ok((key, from_json(lua, it, null)?)));
            lua.create_table_from(fields.collect::<LuaResult<Vec<_>>>()?)?.into_lua(lua)
        }
    }
}
