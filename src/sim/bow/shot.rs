//! One shot: what it takes from the inventory, how fast it leaves, and what it does to the bow.

use std::{num::NonZeroU32, sync::Arc};

use bevy::prelude::*;

use super::find_ammunition;
use crate::{
    data::{
        content::{Bow, Content},
        item_stack::ItemStack,
        settings::{Settings, VelocityMode},
    },
    sim::{
        figure::{Player, player_figure},
        hooks::{Permit, Throw, hooks},
        item::{Inventory, Origin, wear},
        projectile::{Launched, Load, launch},
    },
};

/// In m/s.
pub fn launch_speed(strength: f64, mass: f64, settings: &Settings) -> f64 {
    settings.velocity_factor
        * match settings.velocity_mode {
            VelocityMode::Simple => 1.0,
            VelocityMode::Strength => strength,
            VelocityMode::Momentum => strength / mass,
        }
}

/// The slot to shoot from. None is a refusal by hooks, which say why themselves if they care to.
pub(super) fn permit(world: &mut World, bow: &Bow, is_last: bool) -> Result<Option<(usize, Permit)>, String> {
    let slot = find_ammunition(bow, world.resource(), world.resource(), world.resource())?;
    let permit =
        hooks(world).filter(|_| bow.asks_first).map_or(Some(default()), |it| it.allow_shot(world, slot, is_last));
    Ok(permit.map(|permit| (slot, permit)))
}

/// `power` is the share of its full speed that the draw gives.
pub(super) fn shoot(world: &mut World, bow: &Bow, serial: NonZeroU32, power: f64) -> Result<(), String> {
    let Some(ammunition) = permit(world, bow, true)? else { return Ok(()) };
    let (figure, id) = (player_figure(world), world.resource::<Launched>().0 + 1);
    let hooked =
        match hooks(world).filter(|_| !bow.throws_stacks).map(|it| it.throw(world, ammunition.0, figure.eyes(), id)) {
            Some(Throw::Refused) => return Ok(()),
            Some(Throw::As(arrow)) => Some(arrow),
            Some(Throw::Usual) | None => None,
        };
    let mut load = world.resource_scope(|world, mut inventory: Mut<Inventory>| {
        take_load(bow, ammunition, &mut inventory, world.resource(), world.resource(), world.resource())
    });
    load.arrow = hooked.or(load.arrow);
    let speed = launch_speed(bow.strength, load.mass(), world.resource()) * power;
    let counted = (!world.resource::<Player>().creative && !bow.throws_stacks && !bow.unranked).then_some(serial);
    launch(world, Arc::new(Load { bow: counted, ..load }), figure.eyes(), figure.look * speed);
    Ok(())
}

/// Returns what the slot has lost.
fn spend(slot: &mut Option<ItemStack>, usual: u16, permit: Permit) -> Option<ItemStack> {
    let Some(left) = permit.leaves else { return ItemStack::take(slot, usual) };
    let mut before = std::mem::replace(slot, left);
    let lost = match (&before, &*slot) {
        (Some(before), Some(left)) if before.name == left.name => before.count.saturating_sub(left.count),
        (_, Some(_)) => 1,
        (_, None) => u16::MAX,
    };
    ItemStack::take(&mut before, lost)
}

fn take_load(
    bow: &Bow,
    (slot, permit): (usize, Permit),
    inventory: &mut Inventory,
    player: &Player,
    content: &Content,
    settings: &Settings,
) -> Load {
    let count = if bow.throws_stacks && !player.controls.sneak { u16::MAX } else { 1 };
    let mut spare = inventory.slots[slot].clone();
    // Hooks may let a bow shoot and spend nothing, or even with nothing to spend.
    let likeness =
        ItemStack::new(spare.as_ref().or(inventory.wielded()).map(|it| it.name.clone()).unwrap_or_default(), 1);
    let spent = spend(if player.creative { &mut spare } else { &mut inventory.slots[slot] }, count, permit);
    let is_copy = player.creative || spent.is_none();
    let mut stack = spent.unwrap_or(likeness);
    let arrow = content.arrow(&stack.name).filter(|_| !bow.throws_stacks).cloned();
    let cargo = arrow.as_ref().filter(|it| it.carries_cargo()).and_then(|_| match player.creative {
        true => inventory.get(slot + 1).cloned(),
        false => inventory.take(slot + 1, u16::MAX),
    });

    let use_once = |tool: &mut ItemStack| wear::use_once(tool, wear::ranked_uses(tool, bow.uses, settings.toolranks));
    let mut origin = if is_copy { Origin::Copy } else { Origin::Owned };
    let in_hand = &mut inventory.slots[inventory.selected];
    if player.creative {
        stack.serial = None;
    } else if bow.throw_itself {
        // On its last use it still flies, and there is nothing left to pick up.
        origin = if use_once(&mut stack) { origin } else { Origin::Copy };
    } else if in_hand.as_mut().is_some_and(|tool| !use_once(tool)) {
        wear::replace_broken(in_hand);
    }
    Load { stack, arrow, cargo, origin, bow: None }
}
