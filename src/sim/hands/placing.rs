//! The place button builds with the wielded block, against what is pointed at.

use bevy::prelude::*;

use super::pointing::{Pointed, Pointing};
use crate::{
    data::{
        content::{BlockId, BlockShape, Content},
        scene::action::{HoldPlace, Place},
        settings::Settings,
    },
    sim::{
        hooks::{AskMods, MayChange, PlayerAction, TakesOver},
        intent::{AddRule, Intent},
        item::{Inventory, support},
        player::{Builder, Controls, Mode},
        refusal::Refusal,
        world::{ChangedBy, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(click).add_observer(hold).add_rule(find_a_cell).add_rule(build);
}

#[derive(EntityEvent)]
struct PlaceWielded {
    #[event_target]
    player: Entity,
}

#[derive(EntityEvent)]
struct BuildWielded {
    #[event_target]
    player: Entity,
    block: BlockId,
    cell: IVec3,
    /// The normal of the surface that it is built against.
    facing: IVec3,
}

/// Mods never see the button held.
fn click(intent: On<Intent<Place>>, mut players: Query<&mut Controls>, mut commands: Commands) {
    if let Ok(mut controls) = players.get_mut(intent.actor) {
        controls.place_button = false;
        offer_to_mods(intent.actor, &mut commands);
    }
}

fn hold(intent: On<Intent<HoldPlace>>, mut players: Query<&mut Controls>, mut commands: Commands) {
    let Ok(mut controls) = players.get_mut(intent.actor) else { return };
    controls.place_button = intent.is_held;
    if intent.is_held {
        offer_to_mods(intent.actor, &mut commands);
    }
}

fn offer_to_mods(player: Entity, commands: &mut Commands) {
    TakesOver(player, PlayerAction::Place).otherwise(commands, PlaceWielded { player });
}

fn find_a_cell(
    placed: On<PlaceWielded>,
    inventories: Query<&Inventory>,
    pointing: Pointing,
    content: Res<Content>,
    settings: Res<Settings>,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let (player, terrain) = (placed.player, &pointing.terrain);
    let Some(Pointed::Block(at)) = pointing.of(player) else { return Ok(()) };
    let Some(block) = wielded_block(inventories.get(player)?, &content, terrain) else { return Ok(()) };
    let kind = &terrain.blocks[block];
    if kind.shape == BlockShape::Dart && !settings.allow_arrow_placing {
        return Ok(());
    }
    let (cell, facing) =
        if terrain.blocks[at.block].gives_way() { (at.cell, IVec3::Y) } else { (at.cell + at.normal, at.normal) };
    let is_solid = |side| terrain.block(cell + side).is_solid();
    let is_held = if kind.on_wall.is_some() { is_solid(-facing) } else { support(&kind.shape, is_solid).is_some() };
    if kind.needs_support() && !is_held {
        return Err(Refusal::Unsupported { block: kind.label.clone() });
    }
    MayChange(player, [cell]).then(&mut commands, BuildWielded { player, block, cell, facing });
    Ok(())
}

fn wielded_block(inventory: &Inventory, content: &Content, terrain: &Terrain) -> Option<BlockId> {
    match inventory.wielded_item(content) {
        Some(item) => item.block,
        // A placeholder is no item of the content, and can still be put back.
        None => terrain.blocks.id(&inventory.wielded()?.name).ok(),
    }
}

fn build(
    request: On<BuildWielded>,
    mut players: Query<(&mut Inventory, &Mode)>,
    mut builder: Builder,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let BuildWielded { player, block, cell, facing } = *request;
    let (mut inventory, mode) = players.get_mut(player)?;
    let over = builder.terrain.block(cell).name.clone();
    builder.build(block, cell, facing, ChangedBy::Hand)?;
    if !mode.is_creative() {
        let slot = inventory.selected;
        inventory.take(slot, 1);
    }
    commands.ask_mods(TakesOver(player, PlayerAction::Built { cell, over }), |_, _| ());
    Ok(())
}
