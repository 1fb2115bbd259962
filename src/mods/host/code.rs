//! Reading a mod's files, running its code within limits, and values that need no world.

use std::{collections::HashMap, path::Path, sync::Mutex};

use mlua::prelude::*;

use super::Host;
use crate::{
    data::{item_stack::ItemStack, limits, text::Location},
    mods::{
        context::{MEMORY_BYTES, context, explain, warn},
        discovery::BUILT_IN,
        meter, patterns,
        values::{Stack, Text, VECTOR_METATABLE},
    },
};

/// A callback that has been stopped this often is not called again.
const STRIKES: u32 = 3;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    let strikes = Mutex::default();
    host.add("guard", move |lua, (callback, arguments)| guard(lua, &callback, arguments, &strikes))?;
    host.add("charge", |lua, instructions: f64| meter::charge(lua, instructions as u64))?;
    host.add("warn", |lua, Text(text)| {
        warn(lua, format!("{}{text}", caller(lua)));
        Ok(())
    })?;
    host.add("caller", |lua, ()| Ok(caller(lua)))?;
    host.add("current_mod", |lua, ()| Ok(context(lua).loading.clone()))?;
    host.add("mod_paths", |lua, ()| {
        let own: Vec<_> =
            context(lua).mods.iter().map(|it| (it.name.clone(), it.folder.display().to_string())).collect();
        lua.create_table_from(BUILT_IN.map(|name| (name.to_owned(), format!("built-in/{name}"))).into_iter().chain(own))
    })?;
    host.add("read", read)?;
    host.add("compile", |lua, (code, Text(name)): (LuaString, _)| {
        meter::charge(lua, code.as_bytes().len() as u64)?;
        let compiled = lua.load(&*code.as_bytes()).set_name(name).set_mode(LuaChunkMode::Text).into_function();
        Ok(compiled.map_or_else(|error| (None, Some(explain(&error))), |function| (Some(function), None)))
    })?;
    host.add("meter_pattern", |lua, (subject, pattern): (LuaString, LuaString)| {
        let cost = patterns::cost(&subject.as_bytes(), &pattern.as_bytes(), meter::CALLBACK);
        meter::charge(lua, cost.unwrap_or(meter::CALLBACK))?;
        cost.map(drop).ok_or_else(|| LuaError::runtime(meter::TOO_LONG))
    })?;
    host.add("set_vector_metatable", |lua, table: LuaTable| lua.set_named_registry_value(VECTOR_METATABLE, table))?;
    host.add("parse_item", |_, text: LuaString| {
        Ok(Stack(ItemStack::parse_slot(&text.to_string_lossy()).unwrap_or(None)))
    })?;
    host.add("spell_item", |_, Stack(stack)| Ok(stack.map(String::from).unwrap_or_default()))?;
    host.add("parse_json", |lua, (text, null): (LuaString, LuaValue)| match serde_json::from_slice(&text.as_bytes()) {
        Ok(value) => from_json(lua, value, &null),
        Err(_) => Ok(LuaNil),
    })
}

/// The place in a mod's own files that the present call came from, as the start of a message.
fn caller(lua: &Lua) -> String {
    let places = (1..40).map_while(|level| {
        lua.inspect_stack(level, |at| {
            at.source()
                .short_src
                .filter(|file| file.contains('/'))
                .map(|file| format!("{file}:{}: ", at.current_line().unwrap_or(0)))
        })
    });
    places.flatten().next().unwrap_or_default()
}

/// Calls a mod's function. Returns true and its results, or false if it failed, which is then a warning.
fn guard(
    lua: &Lua,
    callback: &LuaFunction,
    arguments: LuaMultiValue,
    strikes: &Mutex<HashMap<String, u32>>,
) -> LuaResult<LuaMultiValue> {
    let place = || {
        let info = callback.info();
        format!("{}:{}", info.short_src.unwrap_or_default(), info.line_defined.unwrap_or(0))
    };
    if strikes.lock().is_ok_and(|all| !all.is_empty() && all.get(&place()) >= Some(&STRIKES)) {
        return false.into_lua_multi(lua);
    }
    let error = match meter::within(lua, meter::CALLBACK, || callback.call::<LuaMultiValue>(arguments)) {
        Ok(results) => return (true, results).into_lua_multi(lua),
        Err(error) => explain(&error),
    };
    if error.contains("MiB") || error.contains(meter::TOO_LONG) {
        strikes.lock().into_iter().for_each(|mut all| *all.entry(place()).or_default() += 1);
        lua.gc_collect()?;
        // What it still holds must not starve the other mods, or the save.
        lua.set_memory_limit((lua.used_memory() + MEMORY_BYTES / 32).clamp(MEMORY_BYTES, 2 * MEMORY_BYTES))?;
    }
    warn(
        lua,
        if error.split(':').next().is_some_and(|file| file.contains('/')) {
            error
        } else {
            format!("{}: {error}", place())
        },
    );
    // If it is the callback around this one that has run out, that one ends too.
    meter::charge(lua, 0)?;
    false.into_lua_multi(lua)
}

/// The real path of a file in a mod's folder, and the name that messages give it.
pub(super) fn resolve(lua: &Lua, path: &str) -> Result<(Location, String), String> {
    let found = context(lua).mods.iter().find_map(|it| {
        let real = it.own(Path::new(path))?;
        let name = format!("{}/{}", it.name, real.strip_prefix(&it.folder).ok()?.display());
        Some((Location::Disk(real), name))
    });
    found.ok_or_else(|| format!("{path}: there is no such file in any mod's folder"))
}

/// The bytes of a file and its name, or nothing and why. Code is decoded as any other text is.
fn read(lua: &Lua, (Text(path), is_code): (Text, bool)) -> LuaResult<(Option<LuaString>, String)> {
    let read = resolve(lua, &path).and_then(|(file, name)| {
        let text = is_code.then(|| crate::data::text::Source::open(file.clone(), limits::MEDIA_BYTES).ok()).flatten();
        let bytes = text.map_or_else(|| file.bytes(limits::MEDIA_BYTES), |source| Ok(source.text.into_bytes()));
        bytes.map(|bytes| (bytes, name.clone())).map_err(|error| format!("{name}: {error}"))
    });
    match read {
        Ok((bytes, name)) => {
            meter::charge(lua, 1000 + bytes.len() as u64 / 8).and(Ok((Some(lua.create_string(bytes)?), name)))
        }
        Err(cause) => Ok((None, cause)),
    }
}

fn from_json(lua: &Lua, value: serde_json::Value, null: &LuaValue) -> LuaResult<LuaValue> {
    use serde_json::Value;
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
