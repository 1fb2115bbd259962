//! Everything in a saved world but its blocks. These names are the format: a later version may add
//! fields with defaults, and must migrate anything else.

use std::sync::Arc;

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::props::Props;
use crate::{
    data::{
        Name,
        content::Content,
        item_stack::ItemStack,
        scene::{Area, Fill, HOTBAR_SLOTS, Landscape, PLAYER_NAME, Sign},
        settings::SettingChanges,
    },
    sim::{
        cast::{Called, Cast},
        clock::{Chance, Tick},
        figure::{self, Figure, Health, Player},
        hooks::Baggage,
        item::{Drop, Drops, Inventory, Origin},
        projectile::{Flight, Launched, Load, Projectile},
        world::{Hour, Protection},
    },
};

/// What is written once, when the world is made.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Beginning {
    pub landscape: Landscape,
    pub fills: Vec<Fill>,
    pub settings: SettingChanges,
    #[serde(default)]
    pub signs: Vec<Sign>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct State {
    tick: Tick,
    hour: f64,
    areas: Vec<Area>,
    figures: Vec<(Name, Figure, Health)>,
    player: SavedPlayer,
    drops: Vec<Drop>,
    launched: u64,
    /// Grouped by what they are, so that a volley names its arrow once.
    projectiles: Vec<SavedLoad>,
    props: Props,
    #[serde(default)]
    pub baggage: Arc<str>,
}

#[derive(Clone, Serialize, Deserialize)]
struct SavedPlayer {
    velocity: DVec3,
    home: DVec3,
    creative: bool,
    flying: bool,
    slots: Vec<Option<ItemStack>>,
    selected: usize,
}

#[derive(Clone, Serialize, Deserialize)]
struct SavedLoad {
    stack: ItemStack,
    is_arrow: bool,
    cargo: Option<ItemStack>,
    origin: Origin,
    /// The slot of the bow that its hit counts for.
    #[serde(default)]
    bow: Option<usize>,
    /// Each with its id, and whether it is still leaving the player.
    flights: Vec<(u64, bool, Flight)>,
}

impl State {
    pub fn capture(world: &mut World) -> Self {
        let mut figures = world.query::<(&Called, &Figure, &Health)>();
        let mut fliers = world.query::<(&Projectile, &Flight)>();
        let mut fliers: Vec<_> = fliers.iter(world).collect();
        fliers.sort_unstable_by_key(|(projectile, _)| projectile.id);
        let loads = fliers.chunk_by(|a, b| Arc::ptr_eq(&a.0.load, &b.0.load)).map(|alike| {
            let Load { stack, arrow, cargo, origin, bow } = (*alike[0].0.load).clone();
            let slots = &world.resource::<Inventory>().slots;
            let bow = bow.and_then(|_| slots.iter().position(|slot| slot.as_ref().is_some_and(|it| it.serial == bow)));
            let flights = alike.iter().map(|(projectile, flight)| (projectile.id, projectile.is_leaving, **flight));
            SavedLoad {
                stack,
                is_arrow: arrow.is_some_and(|arrow| !arrow.is_hooked || origin == Origin::Volley),
                cargo,
                origin,
                bow,
                flights: flights.collect(),
            }
        });
        let (&Player { velocity, home, creative, flying, .. }, inventory) =
            (world.resource(), world.resource::<Inventory>());
        Self {
            tick: *world.resource(),
            hour: world.resource::<Hour>().0,
            areas: world.resource::<Protection>().0.clone(),
            figures: figures
                .iter(world)
                .map(|(name, figure, health)| (name.0.clone(), *figure, health.clone()))
                .collect(),
            player: SavedPlayer {
                velocity,
                home,
                creative,
                flying,
                slots: inventory.slots.to_vec(),
                selected: inventory.selected,
            },
            drops: world.resource::<Drops>().iter().map(|(_, drop)| drop.clone()).collect(),
            launched: world.resource::<Launched>().0,
            projectiles: loads.collect(),
            props: Props::capture(world),
            baggage: world.resource::<Baggage>().0.clone(),
        }
    }

    pub fn restore(self, world: &mut World) -> Result<(), String> {
        world.insert_resource(self.tick);
        world.insert_resource(Baggage(self.baggage));
        world.insert_resource(Chance::from(self.tick));
        world.insert_resource(Hour(self.hour));
        world.insert_resource(Protection(self.areas));
        world.insert_resource(Launched(self.launched));
        self.figures.into_iter().for_each(|(name, figure, health)| _ = figure::spawn(world, name, figure, health));

        let SavedPlayer { velocity, home, creative, flying, slots, selected } = self.player;
        let body = world.resource::<Cast>().get(PLAYER_NAME).ok_or("it has no player")?;
        world.insert_resource(Player { velocity, flying, ..Player::new(body, home, creative) });
        let mut inventory = world.resource_mut::<Inventory>();
        inventory.slots = slots.try_into().map_err(|_| "its inventory has the wrong number of slots")?;
        inventory.slots.iter_mut().flatten().for_each(|stack| stack.serial = None);
        inventory.selected = selected.min(HOTBAR_SLOTS - 1);

        self.drops.into_iter().for_each(|drop| world.resource_mut::<Drops>().add(drop));
        for SavedLoad { stack, is_arrow, cargo, origin, bow, flights } in self.projectiles {
            // An arrow whose definition has gone flies on as a plain stack, and lands as a drop.
            let arrow = world.resource::<Content>().arrow(&stack.name).filter(|_| is_arrow).cloned();
            let bow = bow.and_then(|slot| world.resource_mut::<Inventory>().serial(slot));
            let load = Arc::new(Load { stack, arrow, cargo, origin, bow });
            let flier = |(id, is_leaving, flight)| (Projectile { id, load: load.clone(), is_leaving }, flight);
            world.spawn_batch(flights.into_iter().map(flier));
        }
        self.props.restore(world)
    }
}
