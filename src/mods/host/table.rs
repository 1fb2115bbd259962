//! Gathers every host function in the table that the Lua library knows as `host`.

use mlua::prelude::*;

use super::{
    binder::Host, bodies, code, drops, effects, files, hud, nodes, objects, parsing, players, projectiles, stock,
    storage, timers,
};

pub(in crate::mods) fn table(lua: &Lua) -> LuaResult<LuaTable> {
    let host = Host { lua, table: lua.create_table()? };
    bodies::add(&host)?;
    code::add(&host)?;
    drops::add(&host)?;
    effects::add(&host)?;
    files::add(&host)?;
    hud::add(&host)?;
    nodes::add(&host)?;
    objects::add(&host)?;
    parsing::add(&host)?;
    players::add(&host)?;
    projectiles::add(&host)?;
    stock::add(&host)?;
    storage::add(&host)?;
    timers::add(&host)?;
    Ok(host.table)
}
