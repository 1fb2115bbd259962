//! A bow's state machine, on the game clock.

use std::{collections::BTreeMap, num::NonZeroU32, sync::Arc};

use bevy::prelude::*;

use super::shot::{permit, shoot};
use crate::{
    data::{
        content::{Bow, Content},
        settings::Settings,
    },
    sim::{clock::Tick, item::Inventory, journal::Notes},
};

/// The share of its strength that a bow has when it is let go at once.
const WEAKEST_DRAW: f64 = 0.2;

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub enum BowState {
    #[default]
    Ready,
    Drawing {
        since: Tick,
        slot: usize,
    },
    WindingUp {
        since: Tick,
        until: Tick,
        slot: usize,
        power: f64,
    },
    Cooling {
        since: Tick,
        until: Tick,
    },
}

/// The state of each bow that is not ready, by its serial, so that the state follows it between slots.
#[derive(Resource, Debug, Default)]
pub struct Bows(BTreeMap<NonZeroU32, BowState>);

impl Bows {
    pub fn state(&self, serial: Option<NonZeroU32>) -> BowState {
        serial.and_then(|serial| self.0.get(&serial)).copied().unwrap_or_default()
    }
}

fn wielded(world: &mut World) -> Option<(Arc<Bow>, NonZeroU32, usize)> {
    let bow = world.resource::<Content>().bow(&world.resource::<Inventory>().wielded()?.name)?.clone();
    let mut inventory = world.resource_mut::<Inventory>();
    let slot = inventory.selected;
    Some((bow, inventory.serial(slot)?, slot))
}

/// The use button goes down. None if no bow is wielded.
pub fn press(world: &mut World) -> Option<Result<(), String>> {
    let (bow, serial, slot) = wielded(world)?;
    if world.resource::<Bows>().state(Some(serial)) != BowState::Ready {
        return Some(Ok(()));
    }
    Some(permit(world, &bow, false).and_then(|permit| {
        if permit.is_none() {
            return Ok(());
        }
        if bow.draw.is_none() {
            return wind_up(world, &bow, serial, slot, 1.0);
        }
        let since = world.now();
        world.resource_mut::<Bows>().0.insert(serial, BowState::Drawing { since, slot });
        Ok(())
    }))
}

/// The use button comes up.
pub fn release(world: &mut World) -> Result<(), String> {
    let Some((bow, serial, _)) = wielded(world) else { return Ok(()) };
    let BowState::Drawing { since, slot } = world.resource::<Bows>().state(Some(serial)) else { return Ok(()) };
    wind_up(world, &bow, serial, slot, power(&bow, world.now().since(since)))
}

/// The share of its full speed that a bow gives after being held for so many seconds.
pub(super) fn power(bow: &Bow, held: f64) -> f64 {
    WEAKEST_DRAW.lerp(1.0, bow.draw.map_or(1.0, |full| (held / full).min(1.0)))
}

fn wind_up(world: &mut World, bow: &Bow, serial: NonZeroU32, slot: usize, power: f64) -> Result<(), String> {
    let (since, until) = (world.now(), world.now().after(bow.delay));
    if until == since {
        return loose(world, bow, serial, power);
    }
    world.resource_mut::<Bows>().0.insert(serial, BowState::WindingUp { since, until, slot, power });
    Ok(())
}

fn loose(world: &mut World, bow: &Bow, serial: NonZeroU32, power: f64) -> Result<(), String> {
    world.resource_mut::<Bows>().0.remove(&serial);
    shoot(world, bow, serial, power)?;
    let since = world.now();
    let until = since.after(bow.cooldown.unwrap_or(world.resource::<Settings>().bow_cooldown));
    if until > since {
        world.resource_mut::<Bows>().0.insert(serial, BowState::Cooling { since, until });
    }
    Ok(())
}

/// Leaving a bow's slot, or moving the bow, ends its draw or wind-up.
pub fn cancel_if_put_away(world: &mut World) {
    let inventory = world.resource::<Inventory>();
    let in_hand = (inventory.wielded().and_then(|stack| stack.serial), inventory.selected);
    world.resource_mut::<Bows>().0.retain(|&serial, state| match *state {
        BowState::Drawing { slot, .. } | BowState::WindingUp { slot, .. } => (Some(serial), slot) == in_hand,
        BowState::Ready | BowState::Cooling { .. } => true,
    });
}

pub(super) fn run_timers(world: &mut World) {
    let now = world.now();
    world
        .resource_mut::<Bows>()
        .0
        .retain(|_, state| !matches!(*state, BowState::Cooling { until, .. } if until <= now));
    if let Some((bow, serial, _)) = wielded(world)
        && let BowState::WindingUp { until, power, .. } = world.resource::<Bows>().state(Some(serial))
        && until <= now
        && let Err(reason) = loose(world, &bow, serial, power)
    {
        world.tell(reason);
    }
}
