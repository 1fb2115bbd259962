//! The player, dummies and props, by name.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{Collider, Velocity};
use mlua::prelude::*;

use super::Host;
use crate::{
    data::scene::SLOTS,
    mods::{
        meter,
        values::{Stack, Text, Vector, record},
    },
    sim::{
        cast::Cast,
        figure::{Figure, Health, Player, Punch, punch},
        item::Inventory,
        journal::Notes,
        player::move_to,
        prop::{self, Prop, Stance},
    },
};

/// The fastest that a mod can send the player, in m/s.
const TOP_SPEED: f64 = 300.0;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("body", |lua, world, Text(name)| {
        world.resource::<Cast>().get(&name).map(|it| describe(lua, world, it)).transpose().map(Option::flatten)
    })?;
    host.add_in_game("bodies_near", |lua, world, (Vector(centre), radius): (_, f64)| {
        let cast = world.resource::<Cast>();
        meter::charge(lua, cast.len() as u64 * 5)?;
        let is_near = |entity| {
            bounds(world, entity).is_some_and(|(low, high)| centre.clamp(low, high).distance(centre) <= radius)
        };
        Ok(cast.iter().filter(|&(_, entity)| is_near(entity)).map(|(name, _)| name.to_string()).collect::<Vec<_>>())
    })?;
    host.add_in_game("move_body", move_body)?;
    host.add_in_game("hurt", |_, world, (Text(name), amount): (_, f64)| {
        let Some(entity) = world.resource::<Cast>().get(&name) else { return Ok(()) };
        // The armour has already been reckoned with.
        let Some(armour) =
            world.get_mut::<Health>(entity).map(|mut it| std::mem::replace(&mut it.armour, Punch::flesh(100.0)))
        else {
            return Ok(());
        };
        punch(world, entity, &Punch { groups: &Punch::flesh(amount), interval: 0.0, t: world.now().seconds() });
        world.get_mut::<Health>(entity).into_iter().for_each(|mut health| health.armour = armour.clone());
        Ok(())
    })?;
    host.add_in_game("set_armour", |_, world, (Text(name), groups): (_, BTreeMap<String, f64>)| {
        let armour: BTreeMap<_, _> = groups.into_iter().filter(|(_, share)| share.is_finite()).take(64).collect();
        let health = world.resource::<Cast>().get(&name).and_then(|entity| world.get_mut::<Health>(entity));
        Ok(health.map(|mut health| health.armour = armour).is_some())
    })?;
    host.add_in_game("controls", |lua, world, ()| {
        let held = world.resource::<Player>().controls;
        record!(lua;
            up: held.walk.x > 0.0, down: held.walk.x < 0.0, left: held.walk.y < 0.0, right: held.walk.y > 0.0,
            jump: held.jump, aux1: held.sprint, sneak: held.sneak, LMB: held.holding, RMB: held.placing,
        )
    })?;
    host.add_in_game("set_physique", |_, world, Vector(factors)| {
        world.resource_mut::<Player>().physique = factors.clamp(DVec3::new(0.0, 0.0, -10.0), DVec3::splat(10.0));
        Ok(())
    })?;
    host.add_in_game("wield_index", |_, world, ()| Ok(world.resource::<Inventory>().selected + 1))?;
    host.add_in_game("slot", |_, world, index: usize| {
        Ok(Stack(world.resource::<Inventory>().get(index.wrapping_sub(1)).cloned()))
    })?;
    host.add_in_game("set_slot", |_, world, (index, Stack(stack)): (usize, _)| {
        if (1..=SLOTS).contains(&index) {
            world.resource_mut::<Inventory>().slots[index - 1] = stack;
        }
        Ok(())
    })
}

fn bounds(world: &World, entity: Entity) -> Option<(DVec3, DVec3)> {
    let of_a_prop = || {
        let (_, pose, shape) = world.entity(entity).get_components::<(&Prop, &Transform, &Collider)>().ok()?;
        let half = Mat3::from_quat(pose.rotation).abs() * shape.raw.compute_local_aabb().half_extents();
        Some(((pose.translation - half).as_dvec3(), (pose.translation + half).as_dvec3()))
    };
    world.get::<Figure>(entity).map(Figure::bounds).or_else(of_a_prop)
}

fn describe(lua: &Lua, world: &World, entity: Entity) -> LuaResult<Option<LuaTable>> {
    let Some((low, high)) = bounds(world, entity) else { return Ok(None) };
    let (player, figure, health) =
        (world.resource::<Player>(), world.get::<Figure>(entity), world.get::<Health>(entity));
    let own = world.get::<Velocity>(entity).map_or(DVec3::ZERO, |it| it.linear.as_dvec3());
    let described = record!(lua;
        is_figure: figure.is_some(),
        pos: Vector(figure.map_or(low.midpoint(high), |it| it.feet)),
        low: Vector(low),
        high: Vector(high),
        velocity: Vector(if entity == player.figure { player.velocity } else { own }),
        look: Vector(figure.map_or(DVec3::X, |it| it.look)),
        hp: health.map_or(1, |it| it.hp),
        armour: health.map_or_else(|| [("immortal".to_owned(), 1.0)].into(), |it| it.armour.clone()),
    );
    described.map(Some)
}

type Change = (Text, Option<Vector>, Option<Vector>, Option<Vector>);

/// Sets any of a body's place, velocity and look.
fn move_body(lua: &Lua, world: &mut World, (Text(name), pos, velocity, look): Change) -> LuaResult<()> {
    meter::charge(lua, 5000)?;
    let Some(entity) = world.resource::<Cast>().get(&name) else { return Ok(()) };
    let [pos, velocity, look] = [pos, velocity, look].map(|it| it.map(|Vector(it)| it));
    if entity == world.resource::<Player>().figure {
        let velocity = velocity.unwrap_or(world.resource::<Player>().velocity).clamp_length_max(TOP_SPEED);
        pos.into_iter().for_each(|feet| move_to(world, feet));
        world.resource_mut::<Player>().velocity = velocity;
    }
    let (is_player, mut body) = (entity == world.resource::<Player>().figure, world.entity_mut(entity));
    if let Ok((mut figure, mut pose)) = body.get_components_mut::<(&mut Figure, &mut Transform)>() {
        figure.look = look.and_then(DVec3::try_normalize).unwrap_or(figure.look);
        figure.feet = pos.filter(|_| !is_player).unwrap_or(figure.feet);
        pose.translation = figure.centre().as_vec3();
    } else if let Ok((stance, mut pose, mut moving)) =
        body.get_components_mut::<(&Stance, &mut Transform, &mut Velocity)>()
    {
        pose.translation = pos.map_or(pose.translation, |it| it.as_vec3());
        let Some(velocity) = velocity.map(|it| it.clamp_length_max(TOP_SPEED).as_vec3()) else { return Ok(()) };
        if *stance == Stance::Free {
            moving.linear = velocity;
        }
        prop::strike(&mut body, velocity);
    }
    Ok(())
}
