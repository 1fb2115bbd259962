//! Projectiles, by id.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::{context::now, definitions, values::Vector},
    sim::projectile::{Flight, Projectile},
};

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("projectile", position_and_velocity)?;
    host.add_in_game("redirect", redirect)?;
    host.add_in_game("adopt", adopt)?;
    host.add_in_game("end_flight", |_, world, id: u64| Ok(find(world, id).is_some_and(|it| world.despawn(it))))
}

fn find(world: &mut World, id: u64) -> Option<Entity> {
    let mut projectiles = world.query::<(Entity, &Projectile)>();
    projectiles.iter(world).find_map(|(entity, projectile)| (projectile.id == id).then_some(entity))
}

fn position_and_velocity(_: &Lua, world: &mut World, id: u64) -> LuaResult<(Option<Vector>, Option<Vector>)> {
    let t = now(world).seconds();
    let flight = find(world, id).and_then(|it| world.get::<Flight>(it));
    Ok(flight.map(|it| (Vector(it.position(t)), Vector(it.velocity(t)))).unzip())
}

fn redirect(
    _: &Lua,
    world: &mut World,
    (id, pos, velocity, pull): (u64, Option<Vector>, Option<Vector>, Option<Vector>),
) -> LuaResult<()> {
    let t = now(world).seconds();
    if let Some(mut flight) = find(world, id).and_then(|it| world.get_mut::<Flight>(it)) {
        flight.redirect(t, pos.map(DVec3::from), velocity.map(DVec3::from), pull.map(DVec3::from));
    }
    Ok(())
}

/// Makes a projectile from a save a mod's arrow again. False if it is no longer in the air.
fn adopt(_: &Lua, world: &mut World, (id, arrow): (u64, LuaTable)) -> LuaResult<bool> {
    let Some(mut projectile) = find(world, id).and_then(|it| world.get_mut::<Projectile>(it)) else {
        return Ok(false);
    };
    Arc::make_mut(&mut projectile.payload).arrow = Some(Arc::new(definitions::arrow(&arrow)));
    Ok(true)
}
