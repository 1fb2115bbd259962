//! What mods implement. Their code may do anything, so each call lends them the whole world.

use std::{collections::BTreeMap, sync::Arc};

use bevy::{math::DVec3, prelude::*};

use crate::{
    data::{Name, content::Arrow, item_stack::ItemStack},
    sim::journal::Struck,
};

#[derive(Resource, Clone, Deref)]
pub struct Hooks(pub Arc<dyn ModHooks>);

/// An actor is a player's entity or the director's. Only a player has a `Called`.
pub trait ModHooks: Send + Sync {
    fn step(&self, world: &mut World);
    /// True if the game is to do no more about it.
    fn take_over(&self, world: &mut World, actor: Entity, action: &PlayerAction) -> bool;
    /// For a bow that `asks_first`: once when it is used, and again as it shoots.
    fn allow_shot(&self, world: &mut World, archer: Entity, slot: usize, is_last: bool) -> Option<Permit>;
    /// The archer's bow is about to launch the projectile `id` from this slot.
    fn throw(&self, world: &mut World, archer: Entity, slot: usize, from: DVec3, id: u64) -> ModThrow;
    /// False if the hit failed.
    fn land(&self, world: &mut World, landing: Landing) -> bool;
    /// A blow has struck a mod's object. False if that was not hurt.
    fn punch(&self, world: &mut World, actor: Entity, target: &str, damage: &BTreeMap<String, f64>) -> bool;
    /// Whether the actor is kept from changing a cell, given whether an area already does that.
    fn protects(&self, world: &mut World, actor: Entity, cell: IVec3, is_in_an_area: bool) -> bool;
    /// Brings the [`ModStorage`](super::ModStorage) up to date.
    fn pack(&self, world: &mut World, is_last: bool);
}

#[derive(Debug, Clone)]
pub enum PlayerAction {
    Use,
    Place,
    Drop(u16),
    Command {
        name: String,
        rest: String,
    },
    /// Taking this over takes over the tool's wear.
    Dug {
        cell: IVec3,
        block: Name,
    },
    Built {
        cell: IVec3,
        over: Name,
    },
}

/// A bow's leave to shoot.
#[derive(Debug, Clone, Default)]
pub struct Permit {
    /// What the slot of the ammunition is to hold afterwards, if not simply one less.
    pub leaves: Option<Option<ItemStack>>,
}

pub enum ModThrow {
    Usual,
    Refused,
    /// It flies as this, and its hit is the mod's own.
    As(Arc<Arrow>),
}

/// The end of the flight of a mod's arrow.
pub struct Landing {
    pub id: u64,
    pub item: Name,
    pub shooter: Entity,
    /// Inside what was struck, and in the open before it.
    pub inside: DVec3,
    pub before: DVec3,
    pub velocity: DVec3,
    /// None if it left the world.
    pub on: Option<Struck>,
}
