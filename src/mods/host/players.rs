//! What only players have, by name. One who is not in the game holds nothing and presses nothing.

use std::collections::BTreeMap;

use bevy::{ecs::component::Mutable, prelude::*};
use mlua::prelude::*;

use super::binder::Host;
use crate::{
    mods::{
        context::{context, with_world},
        roster::called,
        values::{Stack, Text, Vector, record},
    },
    sim::{
        hooks::ModHud,
        item::Inventory,
        player::{Controls, Mode, Physique, Walker},
        presence::Served,
        privileges::Privileges,
    },
};

const LARGEST_FACTOR: f64 = 10.0;

pub(super) fn add(host: &Host) -> LuaResult<()> {
    host.add("actor", |lua, ()| Ok(context(lua).actor.as_deref().map(str::to_owned)))?;
    host.add("is_creative", |lua, Text(name)| {
        with_world(lua, |world| part::<Mode>(world, &name).map(|mode| mode.is_creative()))
    })?;
    host.add("is_served", |lua, ()| with_world(lua, |world| world.contains_resource::<Served>()))?;
    host.add("privileges", |lua, Text(name)| with_world(lua, |world| privileges(world, &name)))?;
    host.add("reset_player", |lua, Text(name)| with_world(lua, |world| reset_player(world, &name)))?;
    host.add_in_game("controls", controls)?;
    host.add_in_game("set_physique", set_physique)?;
    host.add_in_game("wield_index", |_, world, Text(name)| {
        Ok(part::<Inventory>(world, &name).map_or(0, |inventory| inventory.selected) + 1)
    })?;
    host.add_in_game("slot_count", |_, world, Text(name)| {
        Ok(part::<Inventory>(world, &name).map_or(0, |inventory| inventory.slots.len()))
    })?;
    host.add_in_game("slot", slot)?;
    host.add_in_game("set_slot", set_slot)
}

fn part<'w, C: Component>(world: &'w World, player: &str) -> Option<&'w C> {
    world.get(called(world, player)?)
}

pub(super) fn part_mut<'w, C: Component<Mutability = Mutable>>(
    world: &'w mut World,
    player: &str,
) -> Option<Mut<'w, C>> {
    world.get_mut(called(world, player)?)
}

/// Whether the player has every one, and otherwise the set of those that they have.
fn privileges(world: &World, name: &str) -> (bool, BTreeMap<String, bool>) {
    let Some(own) = part::<Privileges>(world, name) else { return (false, BTreeMap::new()) };
    let listed = own.listed().into_iter().flatten().map(|privilege| (privilege.clone(), true));
    (own.listed().is_none(), listed.collect())
}

/// Undoes what mods set for one visit, so that a player who comes back is as their new `ObjectRef` says.
fn reset_player(world: &mut World, name: &str) {
    if let Some(mut walker) = part_mut::<Walker>(world, name) {
        walker.physique = Physique::default();
    }
    if let Some(mut hud) = part_mut::<ModHud>(world, name) {
        hud.captions.clear();
        hud.zoom = None;
    }
}

fn controls(lua: &Lua, world: &mut World, Text(name): Text) -> LuaResult<LuaTable> {
    let held = part::<Controls>(world, &name).copied().unwrap_or_default();
    record!(lua;
        up: held.walk.x > 0.0, down: held.walk.x < 0.0, left: held.walk.y < 0.0, right: held.walk.y > 0.0,
        jump: held.jump, aux1: held.sprint, sneak: held.sneak, LMB: held.use_button, RMB: held.place_button,
    )
}

fn set_physique(_: &Lua, world: &mut World, (Text(name), Vector(factors)): (Text, Vector)) -> LuaResult<()> {
    if let Some(mut walker) = part_mut::<Walker>(world, &name) {
        walker.physique = Physique {
            speed: factors.x.clamp(0.0, LARGEST_FACTOR),
            jump: factors.y.clamp(0.0, LARGEST_FACTOR),
            gravity: factors.z.clamp(-LARGEST_FACTOR, LARGEST_FACTOR),
        };
    }
    Ok(())
}

/// Lua counts slots from 1.
fn slot(_: &Lua, world: &mut World, (Text(name), number): (Text, usize)) -> LuaResult<Stack> {
    let stack = part::<Inventory>(world, &name).and_then(|inventory| inventory.get(number.checked_sub(1)?));
    Ok(Stack(stack.cloned()))
}

/// False if there is no such slot.
fn set_slot(_: &Lua, world: &mut World, (Text(name), number, Stack(stack)): (Text, usize, Stack)) -> LuaResult<bool> {
    let Some(mut inventory) = part_mut::<Inventory>(world, &name) else { return Ok(false) };
    let Some(slot) = number.checked_sub(1).and_then(|index| inventory.slots.get_mut(index)) else { return Ok(false) };
    *slot = stack;
    Ok(true)
}
