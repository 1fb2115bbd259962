//! The captions and the zoom of one player's screen.

use bevy::prelude::*;
use mlua::prelude::*;

use super::{binder::Host, players::part_mut};
use crate::{
    mods::values::{Text, flag, number, text},
    sim::hooks::{Caption, ModHud},
};

const MOST_CAPTIONS: usize = 200;
const WHITE: f64 = 0xFF_FF_FF as f64;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("caption", set_caption)?;
    host.add_in_game("zoom", set_zoom)
}

/// With no element, the caption is removed.
fn set_caption(_: &Lua, world: &mut World, (Text(name), id, element): (Text, u64, Option<LuaTable>)) -> LuaResult<()> {
    let Some(mut hud) = part_mut::<ModHud>(world, &name) else { return Ok(()) };
    hud.captions.remove(&id);
    if let Some(element) = element
        && hud.captions.len() < MOST_CAPTIONS
    {
        hud.captions.insert(id, caption(&element));
    }
    Ok(())
}

fn set_zoom(_: &Lua, world: &mut World, (Text(name), factor): (Text, Option<f64>)) -> LuaResult<()> {
    if let Some(mut hud) = part_mut::<ModHud>(world, &name) {
        hud.zoom = factor.filter(|it| *it > 0.0).map(|it| it.clamp(0.05, 2.0));
    }
    Ok(())
}

fn caption(element: &LuaTable) -> Caption {
    Caption {
        text: text(element, "text"),
        is_picture: flag(element, "is_picture"),
        place: pair(element, "position", 0.0),
        offset: pair(element, "offset", 0.0),
        alignment: pair(element, "alignment", 0.0),
        scale: pair(element, "scale", 1.0),
        color: number(element, "number", WHITE, 0.0..=WHITE) as u32,
    }
}

fn pair(element: &LuaTable, key: &str, usual: f64) -> Vec2 {
    let Ok(pair) = element.get::<LuaTable>(key) else { return Vec2::splat(usual as f32) };
    Vec2::from(["x", "y"].map(|axis| number(&pair, axis, usual, -10_000.0..=10_000.0) as f32))
}
