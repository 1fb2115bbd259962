//! Everything in a saved world but its blocks. These names are the format: a later version may add
//! fields with defaults, and must migrate anything else.

use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    error::Damage,
    figures::{SavedDummy, SavedPlayer},
    loose::SavedLoose,
    projectiles::SavedPayload,
    props::Props,
};
use crate::{
    data::{
        scene::{Area, Fill, Landscape, PlayerEntry, Sign},
        settings::SettingChanges,
    },
    sim::{
        clock::{Chance, Tick},
        destruction::{Scars, Stirred},
        hooks::{ModData, ModStorage},
        item::{Drop, Drops},
        joint::Joint,
        presence::Newcomer,
        projectile::Launched,
        staging::Staging,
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
    players: Vec<SavedPlayer>,
    dummies: Vec<SavedDummy>,
    drops: Vec<Drop>,
    launched: u64,
    projectiles: Vec<SavedPayload>,
    pub props: Props,
    mod_storage: Arc<str>,
    #[serde(default)]
    mod_data: ModData,
    #[serde(default)]
    newcomer: PlayerEntry,
    #[serde(default)]
    staging: Staging,
    #[serde(default)]
    joints: Vec<Joint>,
    #[serde(default)]
    loose: Vec<SavedLoose>,
    #[serde(default)]
    scars: Scars,
    #[serde(default)]
    stirred: Stirred,
}

impl State {
    /// With no more than so many of the latest drops, and of the latest projectiles.
    pub fn capture(world: &mut World, most: usize) -> Self {
        let drops = world.resource::<Drops>().iter().rev().take(most).map(|(_, drop)| drop.clone());
        let mut drops: Vec<_> = drops.collect();
        drops.reverse();
        let ModStorage { source, data } = world.resource::<ModStorage>().clone();
        Self {
            tick: *world.resource(),
            hour: world.resource::<Hour>().0,
            areas: world.resource::<Protection>().0.clone(),
            players: SavedPlayer::capture_all(world),
            dummies: SavedDummy::capture_all(world),
            drops,
            launched: world.resource::<Launched>().0,
            projectiles: SavedPayload::capture_latest(world, most),
            props: Props::capture(world),
            mod_storage: source,
            mod_data: data,
            newcomer: world.resource::<Newcomer>().0.clone(),
            staging: world.resource::<Staging>().clone(),
            joints: world.query::<&Joint>().iter(world).cloned().collect(),
            loose: SavedLoose::capture_all(world),
            scars: world.resource::<Scars>().clone(),
            stirred: world.resource::<Stirred>().clone(),
        }
    }

    pub fn mod_storage(&self) -> ModStorage {
        ModStorage { source: self.mod_storage.clone(), data: self.mod_data.clone() }
    }

    pub fn restore(self, world: &mut World) -> Result<(), Damage> {
        world.insert_resource(self.tick);
        world.insert_resource(self.mod_storage());
        world.insert_resource(Chance::from(self.tick));
        world.insert_resource(Hour(self.hour));
        world.insert_resource(Newcomer(self.newcomer));
        world.insert_resource(Protection(self.areas));
        world.insert_resource(self.staging);
        world.insert_resource(Launched(self.launched));
        for player in self.players {
            player.restore(world)?;
        }
        for dummy in self.dummies {
            dummy.restore(world);
        }
        for mut drop in self.drops {
            drop.stack.serial = None;
            world.resource_mut::<Drops>().add(drop);
        }
        for payload in self.projectiles {
            payload.restore(world);
        }
        world.insert_resource(self.scars);
        world.insert_resource(self.stirred);
        self.props.restore(world)?;
        self.joints.into_iter().for_each(|joint| _ = world.spawn(joint));
        self.loose.into_iter().try_for_each(|body| body.restore(world))
    }
}
