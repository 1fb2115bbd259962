//! Players, dummies and props, by name: where they are, and their health.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{Collider, Velocity};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    data::content::Bounds,
    mods::{
        meter,
        roster::{Leaving, called},
        values::{Text, Vector, record},
    },
    sim::{
        clock::Tick,
        figure::{Figure, Health, Wounds},
        names::Names,
        player::{Teleport, Walker},
        prop::{Prop, Stance, Strike},
    },
};

/// The fastest that a mod can send a body, in m/s.
const TOP_SPEED: f64 = 300.0;
/// What moving a body costs, in Lua instructions.
const MOVE_COST: u64 = 5000;
const MOST_ARMOUR_GROUPS: usize = 64;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add_in_game("body", describe)?;
    host.add_in_game("bodies_near", bodies_near)?;
    host.add_in_game("move_body", move_body)?;
    host.add_in_game("set_armour", set_armour)?;
    host.add_in_game("hurt", |_, world, blow| world.run_system_cached_with(hurt, blow).map_err(LuaError::runtime))?;
    host.add_in_game("is_spared", |_, world, pair| {
        world.run_system_cached_with(is_spared, pair).map_err(LuaError::runtime)
    })
}

fn bounds(world: &World, entity: Entity) -> Option<Bounds> {
    if let Some(figure) = world.get::<Figure>(entity) {
        return Some(figure.bounds());
    }
    let (_, pose, shape) = world.entity(entity).get_components::<(&Prop, &Transform, &Collider)>().ok()?;
    let half = Mat3::from_quat(pose.rotation).abs() * shape.raw.compute_local_aabb().half_extents();
    Some(((pose.translation - half).as_dvec3(), (pose.translation + half).as_dvec3()))
}

fn velocity(world: &World, entity: Entity) -> DVec3 {
    match world.get::<Walker>(entity) {
        Some(walker) => walker.velocity,
        None => world.get::<Velocity>(entity).map_or(DVec3::ZERO, |it| it.linear.as_dvec3()),
    }
}

fn describe(lua: &Lua, world: &mut World, Text(name): Text) -> LuaResult<Option<LuaTable>> {
    let Some(entity) = called(world, &name).filter(|&it| world.get_entity(it).is_ok()) else { return Ok(None) };
    let figure = world.get::<Figure>(entity).or_else(|| Leaving::figure(world, &name));
    let Some((low, high)) = figure.map(|it| it.bounds()).or_else(|| bounds(world, entity)) else { return Ok(None) };
    let health = world.get::<Health>(entity);
    let described = record!(lua;
        is_figure: figure.is_some(),
        pos: Vector(figure.map_or(low.midpoint(high), |it| it.feet)),
        low: Vector(low),
        high: Vector(high),
        velocity: Vector(velocity(world, entity)),
        look: Vector(figure.map_or(DVec3::X, |it| it.look)),
        hp: health.map_or(1, |it| it.hp),
        armour: health.map_or_else(|| [("immortal".to_owned(), 1.0)].into(), |it| it.armour.clone()),
    );
    described.map(Some)
}

fn bodies_near(lua: &Lua, world: &mut World, (Vector(centre), radius): (Vector, f64)) -> LuaResult<Vec<String>> {
    let names = world.resource::<Names>();
    meter::charge(lua, names.len() as u64 * 5)?;
    let is_within = |(low, high): Bounds| centre.clamp(low, high).distance(centre) <= radius;
    let near = names.iter().filter(|&(_, entity)| bounds(world, entity).is_some_and(is_within));
    Ok(near.map(|(name, _)| name.to_string()).collect())
}

/// What is not given stays as it is.
#[derive(Clone, Copy)]
struct Motion {
    pos: Option<DVec3>,
    velocity: Option<DVec3>,
    look: Option<DVec3>,
}

fn move_body(
    lua: &Lua,
    world: &mut World,
    (Text(name), pos, velocity, look): (Text, Option<Vector>, Option<Vector>, Option<Vector>),
) -> LuaResult<()> {
    meter::charge(lua, MOVE_COST)?;
    let Some(entity) = world.resource::<Names>().get(&name) else { return Ok(()) };
    let [pos, velocity, look] = [pos, velocity, look].map(|it| it.map(DVec3::from));
    let motion = Motion { pos, velocity, look };
    if world.entity(entity).contains::<Walker>() {
        move_player(world, entity, motion);
    } else if world.entity(entity).contains::<Figure>() {
        pose_figure(world, entity, pos, look);
    } else {
        move_prop(world, entity, motion);
    }
    world.flush();
    Ok(())
}

/// As in Luanti, a player who is put elsewhere keeps their speed.
fn move_player(world: &mut World, player: Entity, motion: Motion) {
    let velocity = motion.velocity.unwrap_or(velocity(world, player));
    if let Some(feet) = motion.pos {
        world.trigger(Teleport { player, feet });
    }
    if let Some(mut walker) = world.get_mut::<Walker>(player) {
        walker.velocity = velocity.clamp_length_max(TOP_SPEED);
    }
    pose_figure(world, player, None, motion.look);
}

fn pose_figure(world: &mut World, entity: Entity, feet: Option<DVec3>, look: Option<DVec3>) {
    let mut body = world.entity_mut(entity);
    let Ok((mut figure, mut pose)) = body.get_components_mut::<(&mut Figure, &mut Transform)>() else { return };
    figure.look = look.and_then(DVec3::try_normalize).unwrap_or(figure.look);
    figure.feet = feet.unwrap_or(figure.feet);
    pose.translation = figure.centre().as_vec3();
}

fn move_prop(world: &mut World, prop: Entity, motion: Motion) {
    let mut body = world.entity_mut(prop);
    let Ok((stance, mut pose, mut own)) = body.get_components_mut::<(&Stance, &mut Transform, &mut Velocity)>() else {
        return;
    };
    pose.translation = motion.pos.map_or(pose.translation, |it| it.as_vec3());
    let Some(velocity) = motion.velocity.map(|it| it.clamp_length_max(TOP_SPEED).as_vec3()) else { return };
    if *stance == Stance::Free {
        own.linear = velocity;
    }
    world.trigger(Strike { prop, velocity });
}

fn set_armour(_: &Lua, world: &mut World, (Text(name), groups): (Text, BTreeMap<String, f64>)) -> LuaResult<()> {
    if let Some(entity) = world.resource::<Names>().get(&name)
        && let Some(mut health) = world.get_mut::<Health>(entity)
    {
        health.armour = groups.into_iter().filter(|(_, share)| share.is_finite()).take(MOST_ARMOUR_GROUPS).collect();
    }
    Ok(())
}

/// Lua has already reckoned with the armour.
fn hurt(In((target, amount, puncher)): In<(Text, i32, Text)>, names: Res<Names>, now: Res<Tick>, mut wounds: Wounds) {
    if let Some(target) = names.get(&target.0) {
        wounds.hurt(target, amount, names.get(&puncher.0), now.seconds());
    }
}

fn is_spared(In((target, puncher)): In<(Text, Text)>, names: Res<Names>, wounds: Wounds) -> bool {
    names.get(&target.0).is_some_and(|target| wounds.spares(target, names.get(&puncher.0)))
}
