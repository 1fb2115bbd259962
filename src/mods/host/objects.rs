//! The bodies that stand for mods' own objects in the game, to be seen and hit.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{Collider, RigidBody};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::values::{Text, Vector, text},
    sim::{
        hooks::{ModObject, Visual},
        names::{Called, Names},
        physics::SOLID,
    },
};

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("place_object", place_object)?;
    host.add_in_game("remove_object", |_, world, Text(name)| {
        Ok(object_called(world, &name).is_some_and(|it| world.despawn(it)))
    })
}

fn object_called(world: &World, name: &str) -> Option<Entity> {
    world.resource::<Names>().get(name).filter(|&entity| world.get::<ModObject>(entity).is_some())
}

/// Makes or moves the body of an object. One whose look has the corners of a box can be hit.
fn place_object(
    _: &Lua,
    world: &mut World,
    (Text(name), Vector(pos), Vector(velocity), Vector(turn), look): (Text, Vector, Vector, Vector, LuaTable),
) -> LuaResult<()> {
    let rotation = Quat::from_euler(EulerRot::YXZ, -turn.y as f32, -turn.x as f32, -turn.z as f32);
    let size = look.get::<Vector>("size")?.0.as_vec3().clamp(Vec3::ZERO, Vec3::splat(32.0));
    let entity = match object_called(world, &name) {
        Some(entity) => entity,
        None if world.resource::<Names>().get(&name).is_some() => return Ok(()),
        None => world.spawn(Called(name.into())).id(),
    };
    let mut body = world.entity_mut(entity);
    body.insert(ModObject { pos, velocity, rotation, size, visual: visual(&look) });
    match (look.get("low")?, look.get("high")?) {
        (Some(Vector(low)), Some(Vector(high))) => make_solid(&mut body, pos + low.midpoint(high), high - low),
        _ => _ = body.remove::<(RigidBody, Collider)>(),
    }
    Ok(())
}

fn visual(look: &LuaTable) -> Visual {
    let texture = text(look, "texture");
    match &*text(look, "visual") {
        "item" => Visual::Item(texture.into()),
        "sprite" => Visual::Sprite(texture),
        "cube" => Visual::Cube(texture),
        "dart" => Visual::Dart,
        _ => Visual::Hidden,
    }
}

fn make_solid(body: &mut EntityWorldMut, centre: DVec3, size: DVec3) {
    let half = (size.abs().as_vec3() / 2.0).clamp(Vec3::splat(0.01), Vec3::splat(8.0));
    if body.get::<Collider>().and_then(Collider::as_cuboid).is_none_or(|it| it.half_extents() != half) {
        body.insert((RigidBody::Fixed, Collider::cuboid(half.x, half.y, half.z), SOLID));
    }
    body.insert(Transform::from_translation(centre.as_vec3()));
}
