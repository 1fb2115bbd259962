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
    /// Stuck in a prop or a figure, at this place and direction in the host's own frame.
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
    /// By the x, z and y of the cell that holds them.
    resting: BTreeSet<([i32; 3], u64)>,
    moving: BTreeSet<u64>,
    stuck: BTreeSet<u64>,
    last_id: u64,
}

impl Drops {
    pub fn iter(&self) -> impl Iterator<Item = (u64, &Drop)> {
        self.all.iter().map(|(&id, drop)| (id, drop))
    }

    pub fn add(&mut self, drop: Drop) {
        self.last_id += 1;
        self.put(self.last_id, drop);
    }

    /// The id of the newest.
    pub fn last_id(&self) -> u64 {
        self.last_id
    }

    pub fn find(&self, id: u64) -> Option<&Drop> {
        self.all.get(&id)
    }

    pub fn clear_unowned(&mut self) {
        let unowned = self.iter().filter(|(_, drop)| drop.origin != Origin::Owned);
        unowned.map(|(id, _)| id).collect::<Vec<_>>().into_iter().for_each(|id| _ = self.take(id));
    }

    /// Puts back a drop that was taken out to be changed.
    pub fn put(&mut self, id: u64, drop: Drop) {
        match drop.rest {
            Rest::On(cell) => self.resting.insert((cell.xzy().to_array(), id)),
            _ => self.moving.insert(id),
        };
        if drop.stuck.is_some() {
            self.stuck.insert(id);
        }
        self.all.insert(id, drop);
    }

    pub fn take(&mut self, id: u64) -> Option<Drop> {
        let drop = self.all.remove(&id)?;
        match drop.rest {
            Rest::On(cell) => self.resting.remove(&(cell.xzy().to_array(), id)),
            _ => self.moving.remove(&id),
        };
        self.stuck.remove(&id);
        Some(drop)
    }

    pub(super) fn get(&self, id: u64) -> &Drop {
        &self.all[&id]
    }

    pub(super) fn moving(&self) -> Vec<u64> {
        self.moving.iter().copied().collect()
    }

    /// The drops held by the cells of a box.
    pub(super) fn resting_in(&self, low: IVec3, high: IVec3) -> Vec<u64> {
        if self.resting.is_empty() {
            return Vec::new();
        }
        let columns = cells_in(low, high.with_y(low.y));
        let held =
            columns.flat_map(|at| self.resting.range(([at.x, at.z, low.y], 0)..=([at.x, at.z, high.y], u64::MAX)));
        held.map(|&(_, id)| id).collect()
    }

    /// Pours a drop into like ones that lie within `reach` cells, and returns what is left of it.
    #[must_use]
    pub(super) fn merge(&mut self, drop: Drop, near: IVec3, reach: i32, content: &Content) -> Option<Drop> {
        let (most, mut left) = (content.stack_max(&drop.stack.name), Some(drop.stack.clone()));
        for id in self.resting_in(near - reach, near + reach) {
            let Some(heap) = self.all.get_mut(&id).filter(|it| it.stuck.is_none() && it.origin == drop.origin) else {
                continue;
            };
            let mut slot = Some(heap.stack.clone());
            if let (true, Some(stack)) = (pour(&mut left, &mut slot, u16::MAX, most), slot) {
                heap.stack = stack;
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
