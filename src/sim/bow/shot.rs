//! One shot: what it takes from the inventory, how fast it leaves, and what it does to the bow.

use std::{num::NonZeroU32, sync::Arc};

use bevy::{ecs::query::QueryData, prelude::*};

use super::aim::launch_speed;
use crate::{
    data::{
        content::{Bow, Content},
        item_stack::ItemStack,
        settings::Settings,
    },
    sim::{
        figure::Figure,
        hooks::{AskMods, ClearShot, Clearance, Permit},
        item::{Inventory, Origin, wear},
        names::Called,
        player::{Controls, Mode},
        projectile::{Lag, Launch, Launched, Payload, Shooter},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(clear_with_mods).add_observer(shoot);
}

#[derive(EntityEvent, Clone)]
pub(super) struct Shoot {
    #[event_target]
    pub archer: Entity,
    pub bow: Arc<Bow>,
    pub serial: NonZeroU32,
    /// Of the ammunition.
    pub slot: usize,
    /// The share of its full speed that the draw gives.
    pub power: f64,
}

#[derive(Event)]
struct ShotCleared {
    shot: Shoot,
    /// The archer as the bow was let go, wherever a mod has put them since.
    figure: Figure,
    clearance: Clearance,
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Archer {
    name: &'static Called,
    inventory: &'static mut Inventory,
    mode: &'static Mode,
    controls: &'static Controls,
    lag: &'static Lag,
}

fn clear_with_mods(shot: On<Shoot>, figures: Query<&Figure>, launched: Res<Launched>, mut commands: Commands) {
    let Ok(&figure) = figures.get(shot.archer) else { return };
    let shot = shot.event().clone();
    let question = ClearShot {
        archer: shot.archer,
        slot: shot.slot,
        from: figure.eyes(),
        id: launched.0 + 1,
        asks_first: shot.bow.asks_first,
        throws_stacks: shot.bow.throws_stacks,
    };
    commands.ask_mods(question, move |clearance, commands| {
        if let Some(clearance) = clearance {
            commands.trigger(ShotCleared { shot, figure, clearance });
        }
    });
}

fn shoot(
    cleared: On<ShotCleared>,
    mut archers: Query<Archer>,
    content: Res<Content>,
    settings: Res<Settings>,
    mut commands: Commands,
) {
    let ShotCleared { shot, figure, clearance } = &*cleared;
    let Ok(mut archer) = archers.get_mut(shot.archer) else { return };
    let mut payload = archer.take_payload(shot, &clearance.permit, &content);
    archer.wear_bow(&shot.bow, &mut payload, &settings);
    payload.arrow = clearance.arrow.clone().or(payload.arrow);
    let speed = launch_speed(shot.bow.strength, payload.mass(), &settings) * shot.power;
    commands.trigger(Launch { payload: Arc::new(payload), from: vec![figure.eyes()], velocity: figure.look * speed });
}

impl ArcherItem<'_, '_> {
    fn take_payload(&mut self, shot: &Shoot, permit: &Permit, content: &Content) -> Payload {
        let (bow, is_creative) = (&shot.bow, self.mode.is_creative());
        // In creative mode a shot is taken from a copy of the inventory.
        let mut copy = is_creative.then(|| self.inventory.clone());
        let source = copy.as_mut().unwrap_or(&mut self.inventory);
        // A mod may let a bow shoot and spend nothing, or even with nothing to spend.
        let likeness = source.get(shot.slot).or(source.wielded()).map(|stack| stack.name.clone()).unwrap_or_default();
        let count = if bow.throws_stacks && !self.controls.sneak { u16::MAX } else { 1 };
        let spent = spend(&mut source.slots[shot.slot], count, permit);
        let origin = if is_creative || spent.is_none() { Origin::Copy } else { Origin::Owned };
        let stack = spent.unwrap_or_else(|| ItemStack::new(likeness, 1));
        let arrow = content.arrow(&stack.name).filter(|_| !bow.throws_stacks).cloned();
        let carries_cargo = arrow.as_ref().is_some_and(|arrow| arrow.carries_cargo());
        let cargo = if carries_cargo { source.take(shot.slot + 1, u16::MAX) } else { None };
        let is_ranked = !is_creative && !bow.throws_stacks && !bow.unranked;
        let shooter = Shooter { actor: shot.archer, name: Some(self.name.0.clone()), lag: self.lag.0 };
        Payload { stack, arrow, cargo, origin, shooter, bow: is_ranked.then_some(shot.serial) }
    }

    fn wear_bow(&mut self, bow: &Bow, payload: &mut Payload, settings: &Settings) {
        let uses = |tool: &ItemStack| wear::ranked_uses(tool, bow.uses, settings.toolranks);
        if self.mode.is_creative() {
            payload.stack.serial = None;
        } else if !bow.throw_itself {
            wear::use_in_slot(self.inventory.wielded_slot(), uses);
        } else {
            let uses = uses(&payload.stack);
            // On its last use it still flies, and there is nothing left to pick up.
            if !wear::use_once(&mut payload.stack, uses) {
                payload.origin = Origin::Copy;
            }
        }
    }
}

/// Returns what the slot has lost.
fn spend(slot: &mut Option<ItemStack>, usual: u16, permit: &Permit) -> Option<ItemStack> {
    let Some(left) = permit.leaves.clone() else { return ItemStack::take(slot, usual) };
    let mut before = std::mem::replace(slot, left);
    let lost = match (&before, &*slot) {
        (Some(before), Some(left)) if before.name == left.name => before.count.saturating_sub(left.count),
        (_, Some(_)) => 1,
        (_, None) => u16::MAX,
    };
    ItemStack::take(&mut before, lost)
}
