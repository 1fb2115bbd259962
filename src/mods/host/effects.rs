//! Chat, sounds and sparks.

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    data::Name,
    mods::{
        context::{note, now, with_world},
        meter,
        values::{Text, Vector, number, text},
    },
    sim::{
        hooks::{MOST_WAITING, ModEffects, Sound, Spark},
        journal::Event,
    },
};

/// What a line costs, in Lua instructions.
const LINE_COST: u64 = 10_000;
const MOST_GAIN: f64 = 1.5;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("chat", |lua, (Text(text), to): (_, Option<Text>)| {
        write_line(lua, Event::Chat { channel: 0, text, to: to.map(Name::from) })
    })?;
    host.add("log", |lua, (Text(name), Text(text))| write_line(lua, Event::Log { prop: name.into(), text }))?;
    host.add_in_game("sound", play_sound)?;
    host.add_in_game("spark", add_spark)
}

fn write_line(lua: &Lua, line: Event) -> LuaResult<()> {
    meter::charge(lua, LINE_COST)?;
    with_world(lua, |world| note(world, line))
}

fn play_sound(
    _: &Lua,
    world: &mut World,
    (Text(name), at, gain, to, except): (Text, Option<Vector>, f64, Option<Text>, Option<Text>),
) -> LuaResult<()> {
    let mut effects = world.resource_mut::<ModEffects>();
    if effects.sounds.len() < MOST_WAITING && gain > 0.0 {
        effects.sounds.push(Sound {
            name,
            at: at.map(DVec3::from),
            gain: gain.min(MOST_GAIN),
            to: to.map(Name::from),
            except: except.map(Name::from),
        });
    }
    Ok(())
}

fn add_spark(
    _: &Lua,
    world: &mut World,
    (from, velocity, acceleration, look, to): (Vector, Vector, Vector, LuaTable, Option<Text>),
) -> LuaResult<()> {
    let spark = Spark {
        born: now(world).seconds(),
        seconds: number(&look, "seconds", 1.0, 0.0..=60.0),
        from: from.0,
        velocity: velocity.0,
        acceleration: acceleration.0,
        size: number(&look, "size", 0.1, 0.0..=16.0) as f32,
        texture: text(&look, "texture"),
        to: to.map(Name::from),
    };
    let mut effects = world.resource_mut::<ModEffects>();
    if effects.sparks.len() < MOST_WAITING {
        effects.sparks.push(spark);
    }
    Ok(())
}
