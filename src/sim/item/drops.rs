//! Everything that lies in the world to be picked up. What is at rest costs nothing a tick.

use std::collections::{BTreeMap, BTreeSet};

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::inventory::pour;
use crate::{
    data::{Name, content::Content, item_stack::ItemStack},
    sim::{clock::Tick, world::cells_in},
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Drop {
    pub stack: ItemStack,
    pub origin: Origin,
    pub pos: DVec3,
    /// The way that a stuck arrow points.
    pub stuck: Option<Vec3>,
    pub rest: Rest,
    /// It cannot be picked up before this.
    pub ready: Tick,
    /// How many of the stack were knocked out of the blocks, and go back there at a `Restore`.
    #[serde(default)]
    pub rubble: u16,
}

/// Seconds before what has just come down can be picked up.
const LANDING_DELAY: f64 = 0.3;

impl Drop {
    pub fn falling(stack: ItemStack, pos: DVec3, velocity: DVec3, ready: Tick) -> Self {
        Self { stack, origin: Origin::Owned, pos, stuck: None, rest: Rest::Falling(velocity), ready, rubble: 0 }
    }

    /// It has just come down here, and falls from rest.
    pub fn landed(stack: ItemStack, pos: DVec3, now: Tick) -> Self {
        Self::falling(stack, pos, DVec3::ZERO, now.after(LANDING_DELAY))
    }
}

/// Where an item in flight or on the ground came from.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// It was taken from somewhere, and must never be lost.
    Owned,
    /// Its original is still in the inventory, so picking it up adds nothing.
    Copy,
    /// It came free in a volley.
    Volley,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Rest {
    Falling(DVec3),
    /// Lying on, or stuck in, this cell.
    On(IVec3),
    /// Stuck in a prop or a figure, at this place and direction in the host's own frame. If it is not stuck it lies on
    /// a prop, and the direction is out of that surface.
    In {
        host: Name,
        offset: Vec3,
        direction: Vec3,
    },
}

/// Ids rise with time, so the lowest is the oldest.
#[derive(Resource, Debug, Default)]
pub struct Drops {
    all: BTreeMap<u64, Drop>,
    /// By the `rank` of the cell that holds them.
    resting: BTreeSet<(i64, u64)>,
    moving: BTreeSet<u64>,
    stuck: BTreeSet<u64>,
    last_id: u64,
    /// Those that have come, gone or changed. None until someone asks.
    changed: Option<BTreeSet<u64>>,
}

/// In order of x, z and y, for cells within a million metres of the origin.
fn rank(cell: IVec3) -> i64 {
    cell.xzy().to_array().into_iter().fold(0, |rank, along| (rank << 21).wrapping_add(along.into()))
}

impl Drops {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u64, &Drop)> {
        self.all.iter().map(|(&id, drop)| (id, drop))
    }

    pub fn get(&self, id: u64) -> Option<&Drop> {
        self.all.get(&id)
    }

    /// Returns its id.
    pub fn add(&mut self, drop: Drop) -> u64 {
        self.last_id += 1;
        self.put(self.last_id, drop);
        self.last_id
    }

    /// For so many stuck arrows that no older one can stay. Those that nobody owns go at once.
    pub fn add_in_place_of_free_arrows(&mut self, arrows: Vec<Drop>) {
        // Making every index anew is quicker only when most of it changes.
        if arrows.len() * 2 < self.all.len() {
            return arrows.into_iter().for_each(|arrow| _ = self.add(arrow));
        }
        let new_ids = self.last_id + 1..=self.last_id + arrows.len() as u64;
        self.last_id = *new_ids.end();
        if let Some(changed) = &mut self.changed {
            changed.extend(self.stuck.iter().copied().chain(new_ids.clone()));
        }
        let stays = |(_, drop): &(_, Drop)| drop.stuck.is_none() || drop.origin == Origin::Owned;
        self.all = std::mem::take(&mut self.all).into_iter().filter(stays).chain(new_ids.zip(arrows)).collect();
        let held =
            |(id, drop): (u64, &Drop)| if let Rest::On(cell) = drop.rest { Some((rank(cell), id)) } else { None };
        self.resting = self.iter().filter_map(held).collect();
        self.moving = self.iter().filter(|&drop| held(drop).is_none()).map(|(id, _)| id).collect();
        self.stuck = self.iter().filter(|(_, drop)| drop.stuck.is_some()).map(|(id, _)| id).collect();
    }

    /// As adding one and taking it again.
    pub fn skip_id(&mut self) {
        self.last_id += 1;
    }

    pub fn scatter(&mut self, stacks: impl IntoIterator<Item = ItemStack>, pos: DVec3, now: Tick) {
        for stack in stacks {
            self.add(Drop::landed(stack, pos, now));
        }
    }

    pub fn scatter_rubble(&mut self, stacks: impl IntoIterator<Item = ItemStack>, pos: DVec3, now: Tick) {
        for stack in stacks {
            self.add(Drop { rubble: stack.count, ..Drop::landed(stack, pos, now) });
        }
    }

    pub fn clear_rubble(&mut self) {
        let heaps: Vec<_> = self.iter().filter(|(_, drop)| drop.rubble > 0).map(|(id, _)| id).collect();
        for id in heaps {
            if let Some(mut heap) = self.take(id).filter(|heap| heap.stack.count > heap.rubble) {
                heap.stack.count -= std::mem::take(&mut heap.rubble);
                self.put(id, heap);
            }
        }
    }

    pub fn clear(&mut self) {
        while let Some(&id) = self.all.keys().next() {
            self.take(id);
        }
    }

    pub fn clear_unowned(&mut self) {
        let unowned: Vec<_> = self.iter().filter(|(_, drop)| drop.origin != Origin::Owned).map(|(id, _)| id).collect();
        for id in unowned {
            self.take(id);
        }
    }

    /// The ids of those that have come, gone or changed since the last call. At the first, that is all of them.
    pub fn take_changes(&mut self) -> BTreeSet<u64> {
        self.changed.replace(BTreeSet::new()).unwrap_or_else(|| self.all.keys().copied().collect())
    }

    fn note_change(&mut self, id: u64) {
        if let Some(changed) = &mut self.changed {
            changed.insert(id);
        }
    }

    /// Puts back a drop that was taken out to be changed.
    pub fn put(&mut self, id: u64, drop: Drop) {
        match drop.rest {
            Rest::On(cell) => self.resting.insert((rank(cell), id)),
            _ => self.moving.insert(id),
        };
        if drop.stuck.is_some() {
            self.stuck.insert(id);
        }
        self.all.insert(id, drop);
        self.note_change(id);
    }

    pub fn take(&mut self, id: u64) -> Option<Drop> {
        let drop = self.all.remove(&id)?;
        match drop.rest {
            Rest::On(cell) => self.resting.remove(&(rank(cell), id)),
            _ => self.moving.remove(&id),
        };
        self.stuck.remove(&id);
        self.note_change(id);
        Some(drop)
    }

    pub(super) fn moving(&self) -> impl Iterator<Item = u64> {
        self.moving.iter().copied()
    }

    /// The drops held by the cells of a box.
    pub(super) fn resting_in(&self, low: IVec3, high: IVec3) -> Vec<u64> {
        if self.resting.is_empty() {
            return Vec::new();
        }
        let columns = cells_in(low, high.with_y(low.y));
        let held = columns.flat_map(|at| self.resting.range((rank(at), 0)..=(rank(at.with_y(high.y)), u64::MAX)));
        held.map(|&(_, id)| id).collect()
    }

    /// Pours a drop into like ones that lie within `reach` cells, and returns what is left of it.
    #[must_use]
    pub(super) fn merge(&mut self, mut drop: Drop, near: IVec3, reach: i32, content: &Content) -> Option<Drop> {
        let (most, mut left) = (content.stack_max(&drop.stack.name), Some(drop.stack.clone()));
        for id in self.resting_in(near - reach, near + reach) {
            let Some(heap) = self.all.get_mut(&id).filter(|it| it.stuck.is_none() && it.origin == drop.origin) else {
                continue;
            };
            let mut slot = Some(heap.stack.clone());
            if pour(&mut left, &mut slot, u16::MAX, most)
                && let Some(stack) = slot
            {
                let rubble = drop.rubble.min(stack.count - heap.stack.count);
                drop.rubble -= rubble;
                heap.rubble = heap.rubble.min(heap.stack.count) + rubble;
                heap.stack = stack;
                self.note_change(id);
            }
        }
        left.map(|stack| Drop { stack, ..drop })
    }

    /// Takes out the oldest stuck arrow, if there are more than `most`.
    pub(super) fn take_surplus(&mut self, most: usize) -> Option<(u64, Drop)> {
        let id = *self.stuck.first().filter(|_| self.stuck.len() > most)?;
        Some((id, self.take(id)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_of_arrows_leaves_the_drops_as_adding_them_one_by_one_would() {
        let drop = |number: i32| Drop {
            origin: if number % 3 == 0 { Origin::Owned } else { Origin::Volley },
            stuck: (number % 5 > 0).then_some(Vec3::X),
            rest: if number % 4 == 0 { Rest::Falling(DVec3::ZERO) } else { Rest::On(IVec3::splat(9 - number % 17)) },
            ..Drop::landed(ItemStack::new("arrow", 1), DVec3::ZERO, Tick(0))
        };
        let [mut at_once, mut one_by_one] = [(); 2].map(|()| {
            let mut drops = Drops::default();
            (0..40).for_each(|number| _ = drops.add(drop(number)));
            drops.take_changes();
            drops
        });
        at_once.add_in_place_of_free_arrows((40..90).map(drop).collect());
        for number in (0..40).filter(|number| number % 3 > 0 && number % 5 > 0) {
            one_by_one.take(number + 1);
        }
        (40..90).for_each(|number| _ = one_by_one.add(drop(number)));
        assert!(at_once.take_changes().is_superset(&one_by_one.take_changes()));
        assert_eq!(format!("{at_once:?}"), format!("{one_by_one:?}"));
    }
}
