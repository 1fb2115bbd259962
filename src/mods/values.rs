//! The game's values as Lua holds them. What comes from Lua is checked here, once.

use bevy::math::{DVec3, IVec3};
use mlua::prelude::*;

use crate::{
    data::{Name, item_stack::ItemStack, limits, text::words},
    sim::hooks::Bytes,
};

pub(super) const VECTOR_METATABLE: &str = "vector";

/// A position, direction or velocity: finite, and within the world's edge.
#[derive(Debug, Clone, Copy)]
pub(super) struct Vector(pub DVec3);

impl Vector {
    pub fn cell(self) -> IVec3 {
        self.0.round().as_ivec3()
    }
}

impl FromLua for Vector {
    fn from_lua(value: LuaValue, _: &Lua) -> LuaResult<Self> {
        let wrong = || LuaError::runtime("a vector needs three finite numbers: x, y and z");
        let table = value.as_table().ok_or_else(wrong)?;
        let part = |axis: &str| table.get::<f64>(axis).ok().filter(|it| it.is_finite()).ok_or_else(wrong);
        let edge = DVec3::splat(limits::WORLD_EDGE);
        Ok(Self(DVec3::new(part("x")?, part("y")?, part("z")?).clamp(-edge, edge)))
    }
}

impl IntoLua for Vector {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let table = lua.create_table_from([("x", self.0.x), ("y", self.0.y), ("z", self.0.z)])?;
        table.set_metatable(lua.named_registry_value(VECTOR_METATABLE)?)?;
        table.into_lua(lua)
    }
}

impl From<Vector> for DVec3 {
    fn from(vector: Vector) -> Self {
        vector.0
    }
}

impl From<IVec3> for Vector {
    fn from(cell: IVec3) -> Self {
        Self(cell.as_dvec3())
    }
}

/// Text that may not be UTF-8, cut to a length that the game can show.
#[derive(Debug, Clone, Default)]
pub(super) struct Text(pub String);

impl FromLua for Text {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let bytes = LuaString::from_lua(value, lua)?.as_bytes();
        Ok(Self(String::from_utf8_lossy(&bytes[..bytes.len().min(limits::CHAT_BYTES)]).into_owned()))
    }
}

impl From<Text> for Name {
    fn from(text: Text) -> Self {
        text.0.into()
    }
}

impl FromLua for Bytes {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        let bytes = LuaString::from_lua(value, lua)?.as_bytes();
        Ok(Self::from(&bytes[..]))
    }
}

impl IntoLua for Bytes {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        lua.create_string(&self[..]).map(LuaValue::String)
    }
}

/// The nearest number that a save can hold.
pub(super) fn finite(number: f64) -> f64 {
    if number.is_nan() { 0.0 } else { number.clamp(f64::MIN, f64::MAX) }
}

/// A field that is held within a range. One that is missing or no number is `usual`.
pub(super) fn number(table: &LuaTable, key: &str, usual: f64, range: std::ops::RangeInclusive<f64>) -> f64 {
    table.get::<f64>(key).ok().filter(|it| !it.is_nan()).unwrap_or(usual).clamp(*range.start(), *range.end())
}

pub(super) fn text(table: &LuaTable, key: &str) -> String {
    table.get::<Text>(key).unwrap_or_default().0
}

pub(super) fn flag(table: &LuaTable, key: &str) -> bool {
    table.get(key).unwrap_or(false)
}

/// The fields of an `ItemStack`.
#[derive(Debug, Clone)]
pub(super) struct Stack(pub Option<ItemStack>);

impl FromLua for Stack {
    fn from_lua(value: LuaValue, lua: &Lua) -> LuaResult<Self> {
        const MOST_METADATA: usize = 1 << 16;
        let table = LuaTable::from_lua(value, lua)?;
        let (name, whole) = (text(&table, "name"), |key| number(&table, key, 0.0, 0.0..=65_535.0) as u16);
        let mut stack = ItemStack { wear: whole("wear"), ..ItemStack::new(&*name, whole("count")) };
        let mut bytes = 0;
        for pair in table.get::<LuaTable>("fields")?.pairs::<LuaString, LuaString>() {
            let [key, value] =
                <[_; 2]>::from(pair?).map(|it| it.to_string_lossy().replace(['\u{1}', '\u{2}', '\u{3}'], ""));
            bytes += key.len() + value.len();
            if bytes > MOST_METADATA {
                return Err(LuaError::runtime(format!(
                    "a stack's metadata is past the limit of {MOST_METADATA} bytes"
                )));
            }
            stack.meta.insert(key, value);
        }
        stack.serial = table.get::<Option<u32>>("serial").ok().flatten().and_then(std::num::NonZeroU32::new);
        if name.contains(|letter: char| letter.is_whitespace() || letter.is_control()) {
            return Err(LuaError::runtime(format!("`{name}` cannot be an item's name")));
        }
        Ok(Self((stack.count > 0 && !words::trim(&name).is_empty()).then_some(stack)))
    }
}

impl IntoLua for Stack {
    fn into_lua(self, lua: &Lua) -> LuaResult<LuaValue> {
        let (stack, table) = (self.0.unwrap_or_else(|| ItemStack::new("", 0)), lua.create_table()?);
        table.raw_set("name", &*stack.name)?;
        table.raw_set("count", stack.count)?;
        table.raw_set("wear", stack.wear)?;
        table.raw_set("fields", stack.meta)?;
        table.raw_set("serial", stack.serial.map(u32::from))?;
        table.into_lua(lua)
    }
}

/// A table of fields of any types.
macro_rules! record {
    ($lua:expr; $($key:ident: $value:expr),* $(,)?) => {
        $lua.create_table().and_then(|table| {
            $(table.raw_set(stringify!($key), $value)?;)*
            Ok(table)
        })
    };
}

pub(super) use record;
