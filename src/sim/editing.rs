//! What an editor does to a running world: places, removes and rebuilds things.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};

use super::{
    cast::Cast,
    figure::{self, FULL_HEALTH, Figure, Health},
    item::Drops,
    prop::{self, Absence, Prop, Shelf},
    thrower,
    world::Terrain,
};
use crate::data::{
    Name,
    content::Content,
    limits,
    scene::{DummyEntry, PLAYER_NAME, Pattern, PropEntry},
    text::words,
    thrower::Thrower,
};

pub(super) fn put(world: &mut World, entry: PropEntry) -> Result<(), String> {
    make_way(world, &entry.name)?;
    prop::place(world, Arc::new(entry.into()));
    Ok(())
}

pub(super) fn put_dummy(world: &mut World, entry: &DummyEntry) -> Result<(), String> {
    make_way(world, &entry.name)?;
    figure::place_dummy(world, entry);
    Ok(())
}

fn make_way(world: &mut World, name: &Name) -> Result<(), String> {
    if words::trim(name).is_empty() {
        return Err("A name cannot be empty.".to_owned());
    }
    remove(world, name)?;
    match world.resource::<Cast>().len() < limits::PROPS {
        true => Ok(()),
        false => Err(format!("The world holds its limit of {} props and dummies.", limits::PROPS)),
    }
}

pub(super) fn remove(world: &mut World, name: &Name) -> Result<(), String> {
    if &**name == PLAYER_NAME {
        return Err("That is the player's name.".to_owned());
    }
    world.resource_mut::<Shelf>().props.remove(name);
    thrower::forget(world, name);
    world.resource::<Cast>().get(name).into_iter().for_each(|entity| _ = world.despawn(entity));
    Ok(())
}

/// A throw that is under way goes on by the new thrower.
pub(super) fn equip(world: &mut World, name: &Name, thrower: Arc<Thrower>) -> Result<(), String> {
    let equipped =
        |old: &Prop| Prop { pattern: Arc::new(Pattern { thrower, ..(*old.pattern).clone() }), home: old.home };
    if let Some((prop, _)) = world.resource_mut::<Shelf>().props.get_mut(name) {
        *prop = equipped(prop);
        return Ok(());
    }
    let found = world.resource::<Cast>().get(name).and_then(|entity| Some((entity, world.get::<Prop>(entity)?)));
    let (entity, prop) =
        found.map(|(entity, old)| (entity, equipped(old))).ok_or(format!("There is no prop {name}."))?;
    world.entity_mut(entity).insert(prop);
    Ok(())
}

/// Changes the content, and gives the terrain any block that came of it.
pub(super) fn define(world: &mut World, change: impl FnOnce(&mut Content) -> Result<(), String>) -> Result<(), String> {
    let blocks = world.resource::<Terrain>().blocks.clone();
    let mut content = world.resource_mut::<Content>();
    content.blocks = blocks;
    let outcome = change(&mut content);
    world.resource_mut::<Terrain>().blocks = content.blocks.clone();
    outcome
}

/// Copies and pieces go, and so do arrows that belong to nobody. Blocks stay as the player left them.
pub(super) fn rebuild(world: &mut World) {
    let cast: Vec<_> = world.resource::<Cast>().iter().map(|(name, entity)| (name.clone(), entity)).collect();
    for (name, entity) in cast {
        match world.get::<Prop>(entity).map(|prop| prop.pattern.entry.name == name) {
            Some(true) => thrower::reset(world, entity, &name),
            Some(false) => _ = remove(world, &name),
            None => world.get_mut::<Health>(entity).into_iter().for_each(|mut health| health.hp = FULL_HEALTH),
        }
    }
    let absent = world.resource::<Shelf>().props.iter().filter(|(_, (_, why))| *why != Absence::Stored);
    for name in absent.map(|(name, _)| name.clone()).collect::<Vec<_>>() {
        thrower::forget(world, &name);
        thrower::bring_back(world, &name);
    }
    world.resource_mut::<Drops>().clear_unowned();
}

impl DummyEntry {
    pub fn of(name: &Name, figure: &Figure, health: &Health) -> Self {
        let DVec3 { x, z, .. } = figure.look;
        let armour = Some(health.armour.clone()).filter(|armour| *armour != Health::new(None).armour);
        Self { name: name.clone(), at: figure.feet, yaw: ((0.0 - z).atan2(x).to_degrees() * 1e6).round() / 1e6, armour }
    }
}
