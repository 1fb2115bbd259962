//! Projectiles as they are saved: grouped by what they are, so that a volley names its arrow once.

use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    data::{Name, content::Content, item_stack::ItemStack},
    sim::{
        actor::{Away, Director},
        item::{Inventory, Origin, Serials},
        names::Names,
        projectile::{Flight, Launched, Payload, Projectile, Shooter},
    },
};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SavedPayload {
    stack: ItemStack,
    is_arrow: bool,
    cargo: Option<ItemStack>,
    origin: Origin,
    shooter: Option<Name>,
    /// The shooter's slot that holds the bow which its hit counts for.
    bow: Option<usize>,
    /// Each with its id, and whether it is still leaving its shooter.
    flights: Vec<(u64, bool, Flight)>,
}

impl SavedPayload {
    /// Of so many that were launched last, those that are still in the air.
    pub fn capture_latest(world: &mut World, most: usize) -> Vec<Self> {
        let before = world.resource::<Launched>().0.saturating_sub(most as u64);
        let mut projectiles = world.query::<(&Projectile, &Flight)>();
        let mut projectiles: Vec<_> = projectiles.iter(world).filter(|(it, _)| it.id > before).collect();
        projectiles.sort_unstable_by_key(|(projectile, _)| projectile.id);
        let groups = projectiles.chunk_by(|(a, _), (b, _)| Arc::ptr_eq(&a.payload, &b.payload));
        groups.map(|alike| Self::capture(alike, world)).collect()
    }

    fn capture(alike: &[(&Projectile, &Flight)], world: &World) -> Self {
        let Payload { stack, arrow, cargo, origin, shooter, bow } = Payload::clone(&alike[0].0.payload);
        let is_the_bow = |slot: &Option<ItemStack>| bow.is_some() && slot.as_ref().is_some_and(|it| it.serial == bow);
        let inventory = world.get::<Inventory>(shooter.actor);
        Self {
            stack,
            is_arrow: arrow.is_some_and(|arrow| !arrow.is_hooked || origin == Origin::Volley),
            cargo,
            origin,
            shooter: shooter.name,
            bow: inventory.and_then(|inventory| inventory.slots.iter().position(is_the_bow)),
            flights: alike
                .iter()
                .map(|(projectile, flight)| (projectile.id, projectile.is_leaving, **flight))
                .collect(),
        }
    }

    /// The players must be in the world already.
    pub fn restore(self, world: &mut World) {
        let Self { mut stack, is_arrow, cargo, origin, shooter: name, bow, flights } = self;
        stack.serial = None;
        let present = name.as_ref().and_then(|name| world.resource::<Names>().get(name));
        let is_theirs = |(_, away): &(Entity, &Away)| name.as_ref() == Some(&away.0);
        let player = present.or_else(|| Some(world.query::<(Entity, &Away)>().iter(world).find(is_theirs)?.0));
        let actor = player.unwrap_or(world.resource::<Director>().0);
        // An arrow whose definition has gone flies on as a plain stack, and lands as a drop.
        let arrow = world.resource::<Content>().arrow(&stack.name).filter(|_| is_arrow).cloned();
        let bow = world.resource_scope(|world, mut serials: Mut<Serials>| {
            let mut inventory = world.get_mut::<Inventory>(actor)?;
            Some(serials.of(inventory.slots.get_mut(bow?)?.as_mut()?))
        });
        let payload = Arc::new(Payload { stack, arrow, cargo, origin, shooter: Shooter { actor, name, lag: 0 }, bow });
        let projectile = |(id, is_leaving, flight)| (Projectile { id, payload: payload.clone(), is_leaving }, flight);
        world.spawn_batch(flights.into_iter().map(projectile));
    }
}
