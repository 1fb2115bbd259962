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
        item::{Inventory, Origin, wear},
        projectile::{Load, launch},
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

/// `power` is the share of its full speed that the draw gives.
pub(super) fn shoot(world: &mut World, bow: &Bow, serial: NonZeroU32, power: f64) -> Result<(), String> {
    let load = world.resource_scope(|world, mut inventory: Mut<Inventory>| {
        take_load(bow, &mut inventory, world.resource(), world.resource(), world.resource())
    })?;
    let figure = player_figure(world);
    let speed = launch_speed(bow.strength, load.mass(), world.resource()) * power;
    let counted = (!world.resource::<Player>().creative && !bow.throws_stacks).then_some(serial);
    launch(world, Arc::new(Load { bow: counted, ..load }), figure.eyes(), figure.look * speed);
    Ok(())
}

fn take_load(
    bow: &Bow,
    inventory: &mut Inventory,
    player: &Player,
    content: &Content,
    settings: &Settings,
) -> Result<Load, String> {
    let slot = find_ammunition(bow, inventory, content, settings)?;
    let count = if bow.throws_stacks && !player.controls.sneak { u16::MAX } else { 1 };
    let mut spare = inventory.slots[slot].clone();
    let source = if player.creative { &mut spare } else { &mut inventory.slots[slot] };
    let mut stack = ItemStack::take(source, count).expect("the slot was found by what it holds");
    let arrow = content.arrow(&stack.name).filter(|_| !bow.throws_stacks).cloned();
    let cargo = arrow.as_ref().filter(|it| it.carries_cargo()).and_then(|_| inventory.take(slot + 1, u16::MAX));

    let use_once = |tool: &mut ItemStack| wear::use_once(tool, wear::ranked_uses(tool, bow.uses, settings.toolranks));
    let mut origin = if player.creative { Origin::Copy } else { Origin::Owned };
    let in_hand = &mut inventory.slots[inventory.selected];
    if player.creative {
        stack.serial = None;
    } else if bow.throw_itself {
        // On its last use it still flies, and there is nothing left to pick up.
        origin = if use_once(&mut stack) { origin } else { Origin::Copy };
    } else if in_hand.as_mut().is_some_and(|tool| !use_once(tool)) {
        wear::replace_broken(in_hand);
    }
    Ok(Load { stack, arrow, cargo, origin, bow: None })
}
