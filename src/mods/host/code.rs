//! Runs a mod's code within limits, and says where in it a call came from.

use std::{collections::HashMap, sync::Mutex};

use mlua::prelude::*;

use super::binder::Host;
use crate::mods::{
    context::{context, warn},
    explain::explain,
    meter, patterns,
    values::{Text, VECTOR_METATABLE},
};

/// A callback that has been stopped this often is not called again.
const STRIKES: u32 = 3;
/// How many calls back a mod's own file is looked for.
const DEEPEST_CALLER: usize = 40;

/// How often each callback has been stopped, by the place where it is defined.
#[derive(Default)]
struct Strikes(Mutex<HashMap<String, u32>>);

impl Strikes {
    fn are_used_up(&self, callback: &LuaFunction) -> bool {
        self.0.lock().is_ok_and(|all| !all.is_empty() && all.get(&place_of(callback)) >= Some(&STRIKES))
    }

    fn add(&self, callback: &LuaFunction) {
        if let Ok(mut all) = self.0.lock() {
            *all.entry(place_of(callback)).or_default() += 1;
        }
    }
}

pub(super) fn add(host: &Host) -> LuaResult<()> {
    let strikes = Strikes::default();
    host.add("guard", move |lua, (callback, arguments)| guard(lua, &callback, arguments, &strikes))?;
    // For the library's own functions, which serve every mod and so must not be struck out by one.
    host.add("attempt", |lua, (work, arguments)| guard(lua, &work, arguments, &Strikes::default()))?;
    host.add("charge", |lua, instructions: f64| meter::charge(lua, instructions as u64))?;
    host.add("warn", |lua, Text(text)| {
        warn(lua, format!("{}{text}", caller(lua)));
        Ok(())
    })?;
    host.add("caller", |lua, ()| Ok(caller(lua)))?;
    host.add("current_mod", |lua, ()| Ok(context(lua).loading.clone()))?;
    host.add("compile", compile)?;
    host.add("meter_pattern", meter_pattern)?;
    host.add("set_vector_metatable", |lua, table: LuaTable| lua.set_named_registry_value(VECTOR_METATABLE, table))
}

/// The function, or nothing and why.
fn compile(lua: &Lua, (code, Text(name)): (LuaString, Text)) -> LuaResult<(Option<LuaFunction>, Option<String>)> {
    let code = code.as_bytes();
    meter::charge(lua, code.len() as u64)?;
    Ok(match lua.load(&*code).set_name(name).set_mode(LuaChunkMode::Text).into_function() {
        Ok(function) => (Some(function), None),
        Err(error) => (None, Some(explain(&error))),
    })
}

fn meter_pattern(lua: &Lua, (subject, pattern): (LuaString, LuaString)) -> LuaResult<()> {
    let cost = patterns::cost(&subject.as_bytes(), &pattern.as_bytes(), meter::CALLBACK);
    meter::charge(lua, cost.unwrap_or(meter::CALLBACK))?;
    cost.map(drop).ok_or_else(|| LuaError::runtime(meter::TOO_LONG))
}

/// The place in a mod's own files that the present call came from, as the start of a message.
fn caller(lua: &Lua) -> String {
    let place_in_a_mod = |frame: &mlua::debug::Debug| {
        let file = frame.source().short_src.filter(|file| file.contains('/'))?;
        Some(format!("{file}:{}: ", frame.current_line().unwrap_or(0)))
    };
    let places = (1..DEEPEST_CALLER).map_while(|level| lua.inspect_stack(level, place_in_a_mod));
    places.flatten().next().unwrap_or_default()
}

fn place_of(callback: &LuaFunction) -> String {
    let info = callback.info();
    format!("{}:{}", info.short_src.unwrap_or_default(), info.line_defined.unwrap_or(0))
}

/// Calls a mod's function. Returns true and its results, or false if it failed, which is then a warning.
fn guard(lua: &Lua, callback: &LuaFunction, arguments: LuaMultiValue, strikes: &Strikes) -> LuaResult<LuaMultiValue> {
    if strikes.are_used_up(callback) {
        return false.into_lua_multi(lua);
    }
    let error = match meter::within(lua, meter::CALLBACK, || callback.call::<LuaMultiValue>(arguments)) {
        Ok(results) => return (true, results).into_lua_multi(lua),
        Err(error) => explain(&error),
    };
    if error.contains("MiB") || error.contains(meter::TOO_LONG) {
        strikes.add(callback);
        meter::make_room(lua)?;
    }
    let names_its_place = error.split(':').next().is_some_and(|file| file.contains('/'));
    warn(lua, if names_its_place { error } else { format!("{}: {error}", place_of(callback)) });
    // If it is the callback around this one that has run out, that one ends too.
    meter::charge(lua, 0)?;
    false.into_lua_multi(lua)
}
