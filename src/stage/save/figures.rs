//! Players and dummies as they are saved.

use bevy::{ecs::query::QueryData, math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::error::Damage;
use crate::{
    data::{Name, item_stack::ItemStack, scene::HOTBAR_SLOTS},
    sim::{
        actor::Away,
        figure::{Acting, Dummy, Figure, Footing, Health, KnockedFrom, LeftAt, Limp, dummy},
        item::Inventory,
        names::Called,
        player::{self, Home, Mode, Shirt, Walker},
        presence::send_away,
        prop::Grip,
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
    #[serde(default)]
    shirt: Option<u8>,
    #[serde(default)]
    is_away: bool,
    #[serde(default)]
    limp: Option<Limp>,
    #[serde(default)]
    grip: Grip,
    #[serde(default)]
    acting: Acting,
}

#[derive(QueryData)]
struct PlayerParts {
    present: Option<(&'static Called, &'static Figure)>,
    away: Option<(&'static Away, &'static LeftAt)>,
    health: &'static Health,
    mode: &'static Mode,
    walker: &'static Walker,
    home: &'static Home,
    inventory: &'static Inventory,
    shirt: &'static Shirt,
    limp: Option<&'static Limp>,
    grip: &'static Grip,
    acting: &'static Acting,
}

impl SavedPlayer {
    pub fn capture_all(world: &mut World) -> Vec<Self> {
        world.query::<PlayerParts>().iter(world).filter_map(Self::capture).collect()
    }

    fn capture(player: PlayerPartsItem) -> Option<Self> {
        let away = player.away.map(|(Away(name), LeftAt(figure))| (name, figure));
        let (name, &figure) = player.present.map(|(Called(name), figure)| (name, figure)).or(away)?;
        Some(Self {
            name: name.clone(),
            figure,
            health: player.health.clone(),
            mode: *player.mode,
            velocity: player.walker.velocity,
            home: player.home.0,
            slots: player.inventory.slots.to_vec(),
            selected: player.inventory.selected,
            shirt: player.shirt.0,
            is_away: away.is_some(),
            limp: player.limp.copied(),
            grip: *player.grip,
            acting: player.acting.clone(),
        })
    }

    pub fn restore(mut self, world: &mut World) -> Result<(), Damage> {
        for stack in self.slots.iter_mut().flatten() {
            stack.serial = None;
        }
        let slots = self.slots.try_into().map_err(|_| Damage::Slots)?;
        let inventory = Inventory { slots, selected: self.selected.min(HOTBAR_SLOTS - 1) };
        let walker = Walker { velocity: self.velocity, ..default() };
        let state = (self.health, self.mode, walker, Home(self.home), inventory, Shirt(self.shirt), self.acting);
        let entity = world.spawn(player::spawn(self.name.clone(), self.figure)).insert(state).id();
        // No button is down as a world opens.
        world.entity_mut(entity).insert(Grip { winding_since: None, ..self.grip });
        self.limp.into_iter().for_each(|limp| _ = world.entity_mut(entity).insert(limp));
        if self.is_away {
            send_away(&mut world.commands().entity(entity), self.name, self.figure);
            world.flush();
        }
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
    #[serde(default)]
    limp: Option<Limp>,
    #[serde(default)]
    knocked_from: Option<KnockedFrom>,
    #[serde(default)]
    acting: Acting,
}

#[derive(QueryData)]
struct DummyParts {
    name: &'static Called,
    figure: &'static Figure,
    health: &'static Health,
    footing: &'static Footing,
    acting: &'static Acting,
    limp: Option<&'static Limp>,
    knocked_from: Option<&'static KnockedFrom>,
}

impl SavedDummy {
    pub fn capture_all(world: &mut World) -> Vec<Self> {
        let saved = |dummy: DummyPartsItem| Self {
            name: dummy.name.0.clone(),
            figure: *dummy.figure,
            health: dummy.health.clone(),
            footing: *dummy.footing,
            limp: dummy.limp.copied(),
            knocked_from: dummy.knocked_from.copied(),
            acting: dummy.acting.clone(),
        };
        world.query_filtered::<DummyParts, With<Dummy>>().iter(world).map(saved).collect()
    }

    pub fn restore(self, world: &mut World) {
        let mut entity = world.spawn(dummy(self.name, self.figure, self.health));
        entity.insert((self.footing, self.acting));
        self.limp.into_iter().for_each(|limp| _ = entity.insert(limp));
        self.knocked_from.into_iter().for_each(|place| _ = entity.insert(place));
    }
}
