//! Turns a game back into a scene: as it was played, or as it stands.

use std::collections::BTreeSet;

use bevy::prelude::*;

use super::{
    game::Game,
    recording::{Recording, rules},
};
use crate::{
    data::scene::{DummyEntry, Fill, LoadedScene, PLAYER_NAME, PlayerEntry, Scene},
    sim::{
        figure::{Dummy, Figure, Health},
        item::Inventory,
        joint::Joint,
        names::Called,
        player::Mode,
        prop::{AbsentProps, Prop},
        world::{Hour, Protection, Signs, Terrain},
    },
};

impl Game {
    /// A scene that plays to the same trace as this game has so far.
    pub fn as_played(&self) -> Option<LoadedScene> {
        let Recording { scene, full_at } = self.get_resource()?;
        let mut played = scene.clone();
        played.library = self.content().library.clone();
        played.scene.seconds = full_at.unwrap_or(self.seconds());
        Some(played)
    }

    /// A scene that begins with the blocks as they are, and every prop where it was placed.
    pub fn as_scene(&self) -> LoadedScene {
        let terrain = self.resource::<Terrain>();
        let mut draft = LoadedScene::of(Scene {
            terrain: terrain.landscape,
            hour: self.resource::<Hour>().0,
            settings: rules(self.settings()),
            fill: terrain.fills.iter().cloned().chain(edits_as_fills(terrain)).collect(),
            protect: self.resource::<Protection>().0.clone(),
            signs: self.resource::<Signs>().0.clone(),
            ..default()
        });
        draft.library = self.content().library.clone();
        self.list_figures(&mut draft.scene);
        draft.patterns.extend(self.resource::<AbsentProps>().values().map(|absent| absent.prop.pattern.clone()));
        self.each::<(&Called, &Prop)>(|(name, prop)| {
            draft.patterns.extend(prop.is_original(name).then(|| prop.pattern.clone()));
        });
        draft.scene.props = draft.patterns.iter().map(|pattern| pattern.entry.clone()).collect();
        let props: BTreeSet<_> = draft.patterns.iter().map(|pattern| &pattern.entry.name).collect();
        self.each::<&Joint>(|Joint { entry, .. }| {
            draft.scene.joints.extend(entry.props().all(|prop| props.contains(prop)).then(|| (**entry).clone()));
        });
        draft
    }

    fn list_figures(&self, scene: &mut Scene) {
        self.each::<(&Called, &Figure, &Inventory, &Mode)>(|(Called(name), figure, inventory, mode)| {
            let (at, look, inventory) = (figure.feet, figure.look, inventory.spelt_out());
            let entry = PlayerEntry { at, look, inventory, creative: mode.is_creative(), ..default() };
            match &**name {
                PLAYER_NAME => scene.player = entry,
                _ => scene.players.push(PlayerEntry { name: name.clone(), ..entry }),
            }
        });
        self.each::<(&Called, &Figure, &Health, &Dummy)>(|(name, figure, health, _)| {
            scene.dummies.push(DummyEntry::of(name, figure, health));
        });
    }
}

/// Neighbours along x share a fill.
fn edits_as_fills(terrain: &Terrain) -> Vec<Fill> {
    let mut fills: Vec<Fill> = Vec::new();
    for (cell, block) in terrain.edits() {
        let block = terrain.blocks[block].name.clone();
        match fills.last_mut() {
            Some(last) if last.to + IVec3::X == cell && last.block == block => last.to = cell,
            _ => fills.push(Fill { from: cell, to: cell, block }),
        }
    }
    fills
}
