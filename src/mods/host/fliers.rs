//! Projectiles and drops, by id.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use mlua::prelude::*;

use super::Host;
use crate::{
    mods::{
        definitions, meter,
        values::{Stack, Vector},
    },
    sim::{
        item::{Drop, Drops, Rest},
        journal::Notes,
        projectile::{Flight, Load, Projectile},
    },
};

/// What making a drop costs, in Lua instructions.
const DROP_COST: u64 = 5000;

fn flier(world: &mut World, id: u64) -> Option<Entity> {
    world.query::<(Entity, &Projectile)>().iter(world).find(|(_, it)| it.id == id).map(|(entity, _)| entity)
}

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("flier", |_, world, id: u64| {
        let (t, flight) = (world.now().seconds(), flier(world, id).and_then(|it| world.get::<Flight>(it)));
        Ok((flight.map(|it| Vector(it.position(t))), flight.map(|it| Vector(it.velocity(t)))))
    })?;
    host.add_in_game(
        "redirect",
        |_, world, (id, pos, velocity, pull): (u64, Option<Vector>, Option<Vector>, Option<Vector>)| {
            let (t, [pos, velocity, pull]) =
                (world.now().seconds(), [pos, velocity, pull].map(|it| it.map(|Vector(it)| it)));
            Ok(flier(world, id)
                .and_then(|it| world.get_mut::<Flight>(it))
                .map(|mut it| it.redirect(t, pos, velocity, pull))
                .is_some())
        },
    )?;
    host.add_in_game("end_flight", |_, world, id: u64| Ok(flier(world, id).is_some_and(|it| world.despawn(it))))?;
    host.add_in_game("adopt", |_, world, (id, arrow): (u64, LuaTable)| {
        let Some(mut projectile) = flier(world, id).and_then(|it| world.get_mut::<Projectile>(it)) else {
            return Ok(false);
        };
        projectile.load =
            Arc::new(Load { arrow: Some(Arc::new(definitions::arrow(&arrow))), ..(*projectile.load).clone() });
        Ok(true)
    })?;
    host.add_in_game("add_drop", |lua, world, (Vector(pos), Stack(stack), seconds): (_, _, f64)| {
        meter::charge(lua, DROP_COST)?;
        let ready = world.now().after(seconds.clamp(0.0, 10.0));
        let mut drops = world.resource_mut::<Drops>();
        Ok(stack.map(|stack| drops.add(Drop::falling(stack, pos, DVec3::ZERO, ready))).map(|()| drops.last_id()))
    })?;
    host.add_in_game("drop", |lua, world, id: u64| match world.resource::<Drops>().find(id) {
        Some(drop) => {
            let velocity = if let Rest::Falling(velocity) = drop.rest { velocity } else { DVec3::ZERO };
            (Vector(drop.pos), Vector(velocity), drop.stack.to_string()).into_lua_multi(lua)
        }
        None => ().into_lua_multi(lua),
    })?;
    host.add_in_game("move_drop", |_, world, (id, Vector(pos), Vector(velocity)): (u64, _, _)| {
        let mut drops = world.resource_mut::<Drops>();
        let moved = drops.take(id).map(|it| Drop {
            pos,
            stuck: None,
            rest: Rest::Falling(velocity.clamp_length_max(300.0)),
            ..it
        });
        Ok(moved.map(|drop| drops.put(id, drop)).is_some())
    })?;
    host.add_in_game("remove_drop", |_, world, id: u64| Ok(world.resource_mut::<Drops>().take(id).is_some()))?;
    host.add_in_game("drops_near", |lua, world, (Vector(centre), radius): (_, f64)| {
        let drops = world.resource::<Drops>();
        meter::charge(lua, drops.iter().count() as u64)?;
        Ok(drops.iter().filter(|(_, drop)| drop.pos.distance(centre) <= radius).map(|(id, _)| id).collect::<Vec<_>>())
    })
}
