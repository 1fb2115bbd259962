//! Where behaviour from outside the simulation joins in. A game without mods has no hooks.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};

use super::{step::Step, world::Protection};
use crate::data::{Name, content::Arrow, item_stack::ItemStack};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Baggage>().add_systems(FixedUpdate, step.in_set(Step::Hooks).run_if(resource_exists::<Hooks>));
}

#[derive(Resource, Clone, Deref)]
pub struct Hooks(pub Arc<dyn Behaviour>);

/// What the hooks keep in a saved world. It stays as it is while there are none.
#[derive(Resource, Debug, Clone, Default)]
pub struct Baggage(pub Arc<str>);

/// Something that the player does, which hooks may take over.
#[derive(Debug, Clone, Copy)]
pub enum Deed<'a> {
    Use,
    Place,
    Drop(u16),
    Command {
        name: &'a str,
        rest: &'a str,
    },
    /// A block has been dug. Taking this over takes over the tool's wear.
    Dug {
        cell: IVec3,
        block: &'a str,
    },
    Built {
        cell: IVec3,
        over: &'a str,
    },
}

/// A bow's leave to shoot.
#[derive(Debug, Default)]
pub struct Permit {
    /// What the slot of the ammunition is to hold afterwards, if not simply one less.
    pub leaves: Option<Option<ItemStack>>,
}

pub enum Throw {
    Usual,
    Refused,
    /// It flies as this, and its hit is the hooks' own.
    As(Arc<Arrow>),
}

/// The end of a flight.
pub struct Landing {
    pub id: u64,
    pub item: Name,
    /// Inside what was struck, and in the open before it.
    pub inside: DVec3,
    pub before: DVec3,
    pub velocity: DVec3,
    /// None if it left the world.
    pub on: Option<super::journal::Struck>,
}

pub trait Behaviour: Send + Sync {
    fn step(&self, world: &mut World);
    /// True if the game is to do no more about it.
    fn take_over(&self, world: &mut World, deed: Deed) -> bool;
    /// For a bow that `asks_first`: once when it is used, and again as it shoots.
    fn allow_shot(&self, world: &mut World, slot: usize, is_last: bool) -> Option<Permit>;
    /// The wielded bow is about to launch the projectile `id` from this slot.
    fn throw(&self, world: &mut World, slot: usize, from: DVec3, id: u64) -> Throw;
    /// False if the hit failed.
    fn land(&self, world: &mut World, landing: Landing) -> bool;
    /// A blow that has struck something which is not a figure.
    fn punch(&self, world: &mut World, target: &str, damage: &std::collections::BTreeMap<String, f64>) -> bool;
    /// Whether the player is kept from changing a cell, given whether an area already does that.
    fn protects(&self, world: &mut World, cell: IVec3, is_in_an_area: bool) -> bool;
    /// Brings the baggage up to date.
    fn pack(&self, world: &mut World, is_last: bool);
}

pub fn hooks(world: &World) -> Option<Hooks> {
    world.get_resource().cloned()
}

pub fn taken_over(world: &mut World, deed: Deed) -> bool {
    hooks(world).is_some_and(|hooks| hooks.take_over(world, deed))
}

/// Refuses a cell that the player may not change.
pub fn may_change(world: &mut World, cell: IVec3) -> Result<(), String> {
    let by_areas = world.resource::<Protection>().allow(cell);
    match hooks(world).is_some_and(|hooks| hooks.protects(world, cell, by_areas.is_err())) {
        true => by_areas.and(Err("This area is protected.".to_owned())),
        false => by_areas,
    }
}

fn step(world: &mut World) {
    hooks(world).into_iter().for_each(|hooks| hooks.step(world));
}
