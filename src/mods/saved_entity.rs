//! A saved entity as Lua holds it. It is read without metamethods, so that reading it runs no mod's code.

use bevy::math::DVec3;
use mlua::prelude::*;

use super::values::{Vector, finite, record};
use crate::sim::hooks::SavedEntity;

/// From an object, which has these fields among others.
impl FromLua for SavedEntity {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let object = LuaTable::from_lua(value, lua)?;
        let flight: Option<u64> = object.raw_get("flight")?;
        Ok(Self {
            kind: object.raw_get("kind")?,
            pos: vector(&object, "pos")?,
            velocity: vector(&object, "velocity")?,
            acceleration: vector(&object, "acceleration")?,
            rotation: vector(&object, "rotation")?,
            hp: finite(object.raw_get("hp")?),
            staticdata: object.raw_get("staticdata")?,
            flight,
            fields: if flight.is_some() { object.raw_get("fields")? } else { None },
        })
    }
}

/// One that was never set is zero.
fn vector(object: &LuaTable, key: &str) -> LuaResult<DVec3> {
    let Some(table) = object.raw_get::<Option<LuaTable>>(key)? else { return Ok(DVec3::ZERO) };
    let part = |axis: &str| table.raw_get::<f64>(axis).map(finite);
    Ok(DVec3::new(part("x")?, part("y")?, part("z")?))
}

impl IntoLua for SavedEntity {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let table = record!(lua;
            kind: self.kind,
            pos: Vector(self.pos),
            velocity: Vector(self.velocity),
            acceleration: Vector(self.acceleration),
            rotation: Vector(self.rotation),
            hp: self.hp,
            staticdata: self.staticdata,
            flight: self.flight,
            fields: self.fields,
        );
        table.map(LuaValue::Table)
    }
}
