//! Turns a game back into a scene: as it was played, or as it stands.

use bevy::prelude::*;

use super::{Game, Recording, recording::rules};
use crate::{
    data::scene::{DummyEntry, Fill, LoadedScene, PLAYER_NAME, PlayerEntry, Scene},
    sim::{
        cast::Called,
        figure::{Figure, Health, Player, player_figure},
        item::Inventory,
        prop::{Prop, Shelf},
        world::{Hour, Protection, Signs, Terrain},
    },
};

impl Game {
    /// A scene that plays to the same trace as this game has so far.
    pub fn as_played(&self) -> Option<LoadedScene> {
        let Recording { scene, full_at } = self.get_resource()?;
        let mut played = scene.clone();
        played.scene.seconds = full_at.unwrap_or(self.seconds());
        Some(played)
    }

    /// A scene that begins with the blocks as they are, and every prop where it was placed.
    pub fn as_scene(&self) -> LoadedScene {
        let (terrain, figure) = (self.resource::<Terrain>(), player_figure(self));
        let slots = self.resource::<Inventory>().slots.iter();
        let inventory = slots.map(|slot| slot.as_ref().map(ToString::to_string).unwrap_or_default()).collect();
        let mut draft = LoadedScene::of(Scene {
            terrain: terrain.landscape,
            hour: self.resource::<Hour>().0,
            settings: rules(self.resource()),
            player: PlayerEntry {
                at: figure.feet,
                look: figure.look,
                inventory,
                creative: self.resource::<Player>().creative,
            },
            fill: terrain.fills.iter().cloned().chain(edits_as_fills(terrain)).collect(),
            protect: self.resource::<Protection>().0.clone(),
            signs: self.resource::<Signs>().0.clone(),
            ..default()
        });
        self.each::<(&Called, &Figure, &Health)>(|(name, figure, health)| {
            draft.scene.dummies.extend((&***name != PLAYER_NAME).then(|| DummyEntry::of(name, figure, health)));
        });
        draft.patterns.extend(self.resource::<Shelf>().props.values().map(|(prop, _)| prop.pattern.clone()));
        self.each::<(&Called, &Prop)>(|(name, prop)| {
            draft.patterns.extend((prop.pattern.entry.name == **name).then(|| prop.pattern.clone()));
        });
        draft.scene.props = draft.patterns.iter().map(|pattern| pattern.entry.clone()).collect();
        draft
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
