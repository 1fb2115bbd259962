//! The game's own content, settings and clock, as mods see them.

use mlua::prelude::*;

use super::binder::Host;
use crate::{
    data::{
        content::{BlockShape, Content, Item},
        settings::{Setting, Settings},
    },
    mods::{
        context::{context, now, with_world},
        values::{Text, record},
    },
};

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("stock", |lua, ()| {
        let content = with_world(lua, |world| world.resource::<Content>().clone())?;
        content.items.iter().map(|(name, item)| describe(lua, name, item, &content)).collect::<LuaResult<Vec<_>>>()
    })?;
    host.add("setting", |lua, Text(key)| {
        let given = context(lua).settings.get(&key).cloned();
        with_world(lua, |world| setting(&key, world.resource(), given))
    })?;
    host.add("now", |lua, ()| with_world(lua, |world| now(world).seconds()))
}

/// `given` is the value of `mod.KEY`.
fn setting(key: &str, settings: &Settings, given: Option<String>) -> Option<String> {
    match key {
        "enable_pvp" => given.or_else(|| Some(settings.pvp.to_string())),
        _ if key.contains('.') || key.ends_with("in_protected") => {
            Setting::find(key).map(|it| it.text(settings)).ok().or(given)
        }
        _ => given,
    }
}

fn describe(lua: &Lua, name: &str, item: &Item, content: &Content) -> LuaResult<LuaTable> {
    let node = item.block.map(|block| &content.blocks[block]).map(|block| {
        let drawtype = match block.shape {
            BlockShape::Air => "airlike",
            BlockShape::Cube => "normal",
            BlockShape::Glass => "glasslike",
            BlockShape::Leaves => "allfaces_optional",
            BlockShape::Plant => "plantlike",
            BlockShape::Torch(_) => "torchlike",
            BlockShape::Liquid => "liquid",
            BlockShape::Dart | BlockShape::Boxes(_) => "nodebox",
        };
        record!(lua;
            drawtype: drawtype,
            walkable: block.is_solid(),
            buildable_to: block.gives_way(),
            light_source: block.light,
            hardness: block.hardness,
            sound: format!("{:?}", block.sound).to_lowercase(),
            drops: block.dug().into_iter().map(String::from).collect::<Vec<_>>(),
        )
    });
    record!(lua;
        name: name,
        label: &*item.label,
        texture: &*item.texture,
        stack_max: item.stack_max,
        groups: item.groups.clone(),
        digs: item.digs.clone(),
        uses: item.bow.as_ref().map_or(item.uses, |bow| bow.uses),
        is_bow: item.bow.is_some(),
        mass: item.arrow.as_ref().map(|arrow| arrow.mass),
        node: node.transpose()?,
    )
}
