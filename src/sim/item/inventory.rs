//! The player's slots. Every method leaves the count of each item, here and in what it returns, unchanged.

use std::num::NonZeroU32;

use bevy::prelude::*;

use crate::data::{content::Content, item_stack::ItemStack, scene::SLOTS};

/// Slots are counted from 0.
#[derive(Resource, Debug, Clone, Default)]
pub struct Inventory {
    pub slots: [Option<ItemStack>; SLOTS],
    pub selected: usize,
    serials: u32,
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

    /// The serial of a slot's item, which is given one if it has none yet.
    pub fn serial(&mut self, slot: usize) -> Option<NonZeroU32> {
        let stack = self.slots.get_mut(slot)?.as_mut()?;
        if stack.serial.is_none() {
            self.serials += 1;
            stack.serial = NonZeroU32::new(self.serials);
        }
        stack.serial
    }

    /// Tops up like stacks, then fills empty slots, and returns what did not fit.
    #[must_use]
    pub fn add(&mut self, stack: ItemStack, content: &Content) -> Option<ItemStack> {
        let (most, mut left) = (content.stack_max(&stack.name), Some(stack));
        self.slots.iter_mut().filter(|slot| slot.is_some()).for_each(|slot| _ = pour(&mut left, slot, u16::MAX, most));
        self.slots.iter_mut().for_each(|slot| _ = pour(&mut left, slot, u16::MAX, most));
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
        (heap.count, stack.count) = (heap.count + moved, stack.count - moved);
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
