//! A player's slots. Every method leaves the count of each item, here and in what it returns, unchanged.

use std::num::NonZeroU32;

use bevy::prelude::*;

use crate::{
    data::{
        content::{Content, Item},
        item_stack::ItemStack,
        scene::SLOTS,
    },
    sim::actor::Player,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Serials>().register_required_components::<Player, Inventory>();
}

/// Slots are counted from 0.
#[derive(Component, Debug, Clone, Default)]
pub struct Inventory {
    pub slots: [Option<ItemStack>; SLOTS],
    pub selected: usize,
}

/// Numbers the stacks that have to be told from their twins, whoever holds them.
#[derive(Resource, Debug, Default)]
pub struct Serials(u32);

impl Serials {
    /// A stack is given one if it has none yet.
    pub fn of(&mut self, stack: &mut ItemStack) -> NonZeroU32 {
        *stack.serial.get_or_insert_with(|| {
            self.0 += 1;
            NonZeroU32::MIN.saturating_add(self.0)
        })
    }
}

impl Inventory {
    pub fn get(&self, slot: usize) -> Option<&ItemStack> {
        self.slots.get(slot)?.as_ref()
    }

    pub fn wielded(&self) -> Option<&ItemStack> {
        self.get(self.selected)
    }

    pub fn take(&mut self, slot: usize, count: u16) -> Option<ItemStack> {
        ItemStack::take(self.slots.get_mut(slot)?, count)
    }

    pub fn count(&self, name: &str) -> u32 {
        self.slots.iter().flatten().filter(|stack| &*stack.name == name).map(|stack| u32::from(stack.count)).sum()
    }

    pub fn wielded_item<'a>(&self, content: &'a Content) -> Option<&'a Item> {
        content.items.get(&self.wielded()?.name)
    }

    pub fn wields_a_bow(&self, content: &Content) -> bool {
        self.wielded_item(content).is_some_and(|item| item.bow.is_some())
    }

    pub fn wielded_slot(&mut self) -> &mut Option<ItemStack> {
        &mut self.slots[self.selected]
    }

    /// Each slot as an item string.
    pub fn spelt_out(&self) -> Vec<String> {
        self.slots.iter().map(|slot| slot.as_ref().map(ToString::to_string).unwrap_or_default()).collect()
    }

    /// Whether any of it would fit.
    pub fn has_room_for(&self, stack: &ItemStack, content: &Content) -> bool {
        let most = content.stack_max(&stack.name);
        self.slots.iter().any(|slot| slot.as_ref().is_none_or(|held| held.is_like(stack) && held.count < most))
    }

    /// Tops up like stacks, then fills empty slots, and returns what did not fit.
    #[must_use]
    pub fn add(&mut self, stack: ItemStack, content: &Content) -> Option<ItemStack> {
        let most = content.stack_max(&stack.name);
        let mut left = Some(stack);
        for slot in self.slots.iter_mut().filter(|slot| slot.is_some()) {
            pour(&mut left, slot, u16::MAX, most);
        }
        for slot in &mut self.slots {
            pour(&mut left, slot, u16::MAX, most);
        }
        left
    }

    /// Moves up to `count` items. Whole stacks that cannot share a slot swap.
    pub fn shift(&mut self, from: usize, to: usize, count: u16, content: &Content) {
        let Ok([source, target]) = self.slots.get_disjoint_mut([from, to]) else { return };
        let Some((held, most)) = source.as_ref().map(|stack| (stack.count, content.stack_max(&stack.name))) else {
            return;
        };
        let is_whole = count >= held;
        let is_poured = !(is_whole && target.is_none()) && pour(source, target, count, most);
        if is_whole && !is_poured {
            std::mem::swap(source, target);
        }
    }
}

/// Adds a stack to a list of stacks, topping up like ones first.
pub fn heap_up(heaps: &mut Vec<ItemStack>, mut stack: ItemStack, content: &Content) {
    let most = content.stack_max(&stack.name);
    if let Some(heap) = heaps.iter_mut().find(|heap| heap.is_like(&stack) && heap.count < most) {
        let moved = stack.count.min(most - heap.count);
        heap.count += moved;
        stack.count -= moved;
    }
    heaps.extend((stack.count > 0).then_some(stack));
}

/// Moves what fits of `count` items into an empty or like slot, and says whether any moved.
pub(super) fn pour(from: &mut Option<ItemStack>, to: &mut Option<ItemStack>, count: u16, most: u16) -> bool {
    let room = match (&*from, &*to) {
        (Some(stack), Some(other)) if stack.is_like(other) => most.saturating_sub(other.count),
        (_, None) => most,
        _ => 0,
    };
    let Some(moved) = ItemStack::take(from, count.min(room)) else { return false };
    match to {
        Some(stack) => stack.count += moved.count,
        None => *to = Some(moved),
    }
    true
}
