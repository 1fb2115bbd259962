//! Chat, sounds, sparks, captions, and the bodies of mods' objects.

use bevy::prelude::*;
use bevy_rapier3d::prelude::{Collider, RigidBody};
use mlua::prelude::*;

use super::Host;
use crate::{
    mods::{
        context::with_world,
        meter,
        values::{Text, Vector, flag, number, text},
    },
    sim::{
        cast::{Called, Cast},
        journal::{Event, Journal, Notes},
        physics::SOLID,
        spectacle::{Caption, Costume, MOST_WAITING, Puppet, Spark, Spectacle},
    },
};

/// What a line costs, in Lua instructions.
const LINE_COST: u64 = 10_000;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    // While mods load there is no one to tell.
    let note = |lua: &Lua, event: Event| {
        meter::charge(lua, LINE_COST)?;
        with_world(lua, |world| world.contains_resource::<Journal>().then(|| world.note(event))).map(drop)
    };
    host.add("chat", move |lua, Text(text)| note(lua, Event::Chat { channel: 0, text }))?;
    host.add("log", move |lua, (Text(name), Text(text))| note(lua, Event::Log { prop: name.into(), text }))?;
    host.add_in_game("sound", |_, world, (Text(name), at, gain): (_, Option<Vector>, f64)| {
        let sounds = &mut world.resource_mut::<Spectacle>().into_inner().sounds;
        sounds.extend((sounds.len() < MOST_WAITING && gain > 0.0).then(|| (name, at.map(|it| it.0), gain.min(1.5))));
        Ok(())
    })?;
    host.add_in_game(
        "spark",
        |_, world, (Vector(from), Vector(velocity), Vector(acceleration), look): (_, _, _, LuaTable)| {
            let (born, seconds) = (world.now().seconds(), number(&look, "seconds", 1.0, 0.0..=60.0));
            let (size, texture) = (number(&look, "size", 0.1, 0.0..=16.0) as f32, text(&look, "texture"));
            let sparks = &mut world.resource_mut::<Spectacle>().into_inner().sparks;
            sparks.extend((sparks.len() < MOST_WAITING).then_some(Spark {
                born,
                seconds,
                from,
                velocity,
                acceleration,
                size,
                texture,
            }));
            Ok(())
        },
    )?;
    host.add_in_game("caption", |_, world, (id, element): (u64, Option<LuaTable>)| {
        let captions = &mut world.resource_mut::<Spectacle>().into_inner().captions;
        captions.remove(&id);
        captions.extend(element.filter(|_| captions.len() < 200).map(|it| (id, caption(&it))));
        Ok(())
    })?;
    host.add_in_game("zoom", |_, world, factor: Option<f64>| {
        world.resource_mut::<Spectacle>().zoom = factor.filter(|it| *it > 0.0).map(|it| it.clamp(0.05, 2.0));
        Ok(())
    })?;
    host.add_in_game("pose", pose)?;
    host.add_in_game("remove_puppet", |_, world, Text(name)| {
        Ok(puppet_called(world, &name).is_some_and(|it| world.despawn(it)))
    })
}

fn caption(element: &LuaTable) -> Caption {
    let pair = |key: &str, usual: f64| {
        let part = |axis| {
            element.get::<LuaTable>(key).map_or(usual, |it| number(&it, axis, usual, -10_000.0..=10_000.0)) as f32
        };
        Vec2::new(part("x"), part("y"))
    };
    Caption {
        text: text(element, "text"),
        is_picture: flag(element, "is_picture"),
        place: pair("position", 0.0),
        offset: pair("offset", 0.0),
        alignment: pair("alignment", 0.0),
        scale: pair("scale", 1.0),
        color: number(element, "number", 16_777_215.0, 0.0..=16_777_215.0) as u32,
    }
}

fn puppet_called(world: &World, name: &str) -> Option<Entity> {
    world.resource::<Cast>().get(name).filter(|&entity| world.get::<Puppet>(entity).is_some())
}

type Pose = (Text, Vector, Vector, Vector, LuaTable);

/// Makes or moves the body of an object. One with a `box` can be hit.
fn pose(
    _: &Lua,
    world: &mut World,
    (Text(name), Vector(pos), Vector(velocity), Vector(turn), look): Pose,
) -> LuaResult<()> {
    let texture = text(&look, "texture");
    let costume = match &*text(&look, "costume") {
        "item" => Costume::Item(texture.into()),
        "sprite" => Costume::Sprite(texture),
        "cube" => Costume::Cube(texture),
        "dart" => Costume::Dart,
        _ => Costume::Hidden,
    };
    let rotation = Quat::from_euler(EulerRot::YXZ, -turn.y as f32, -turn.x as f32, -turn.z as f32);
    let size = look.get::<Vector>("size")?.0.as_vec3().clamp(Vec3::ZERO, Vec3::splat(32.0));
    let entity = match puppet_called(world, &name) {
        Some(entity) => entity,
        None if world.resource::<Cast>().get(&name).is_some() => return Ok(()),
        None => world.spawn(Called(name.into())).id(),
    };
    let mut body = world.entity_mut(entity);
    body.insert(Puppet { pos, velocity, rotation, size, costume });
    match look.get::<Option<Vector>>("low")?.zip(look.get::<Option<Vector>>("high")?) {
        Some((Vector(low), Vector(high))) => {
            let half = ((high - low).abs().as_vec3() / 2.0).clamp(Vec3::splat(0.01), Vec3::splat(8.0));
            if body.get::<Collider>().and_then(Collider::as_cuboid).is_none_or(|it| it.half_extents() != half) {
                body.insert((RigidBody::Fixed, Collider::cuboid(half.x, half.y, half.z), SOLID));
            }
            body.insert(Transform::from_translation((pos + low.midpoint(high)).as_vec3()));
        }
        None => _ = body.remove::<(RigidBody, Collider)>(),
    }
    Ok(())
}
