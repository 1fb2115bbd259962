//! Players and dummies as they are saved.

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::error::Damage;
use crate::{
    data::{Name, item_stack::ItemStack, scene::HOTBAR_SLOTS},
    sim::{
        figure::{Dummy, Figure, Footing, Health, dummy},
        item::Inventory,
        names::Called,
        player::{self, Home, Mode, Walker},
    },
};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SavedPlayer {
    name: Name,
    figure: Figure,
    health: Health,
    mode: Mode,
    velocity: DVec3,
    home: DVec3,
    slots: Vec<Option<ItemStack>>,
    selected: usize,
}

impl SavedPlayer {
    pub fn capture_all(world: &mut World) -> Vec<Self> {
        let mut players = world.query::<(&Called, &Figure, &Health, &Mode, &Walker, &Home, &Inventory)>();
        let saved = players.iter(world).map(|(name, &figure, health, &mode, walker, home, inventory)| Self {
            name: name.0.clone(),
            figure,
            health: health.clone(),
            mode,
            velocity: walker.velocity,
            home: home.0,
            slots: inventory.slots.to_vec(),
            selected: inventory.selected,
        });
        saved.collect()
    }

    pub fn restore(mut self, world: &mut World) -> Result<(), Damage> {
        for stack in self.slots.iter_mut().flatten() {
            stack.serial = None;
        }
        let slots = self.slots.try_into().map_err(|_| Damage::Slots)?;
        let inventory = Inventory { slots, selected: self.selected.min(HOTBAR_SLOTS - 1) };
        let walker = Walker { velocity: self.velocity, ..default() };
        let state = (self.health, self.mode, walker, Home(self.home), inventory);
        world.spawn(player::spawn(self.name, self.figure)).insert(state);
        Ok(())
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SavedDummy {
    name: Name,
    figure: Figure,
    health: Health,
    #[serde(default)]
    footing: Footing,
}

impl SavedDummy {
    pub fn capture_all(world: &mut World) -> Vec<Self> {
        let mut dummies = world.query_filtered::<(&Called, &Figure, &Health, &Footing), With<Dummy>>();
        let saved = |(name, &figure, health, &footing): (&Called, _, &Health, _)| Self {
            name: name.0.clone(),
            figure,
            health: health.clone(),
            footing,
        };
        dummies.iter(world).map(saved).collect()
    }

    pub fn restore(self, world: &mut World) {
        world.spawn(dummy(self.name, self.figure, self.health)).insert(self.footing);
    }
}
