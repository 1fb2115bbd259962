//! Digs the block that is pointed at, for as long as the use button is held.

use bevy::prelude::*;

use super::pointing::{Pointed, Pointing};
use crate::{
    data::{
        content::{Block, Content, Item},
        item_stack::ItemStack,
    },
    sim::{
        actor::Player,
        clock::DT,
        hooks::{AskMods, MayChange, PlayerAction, TakesOver},
        item::{Give, Inventory, wear},
        phase::Phase,
        player::{Mode, Walking},
        world::{ChangedBy, Crossing, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Digging>();
    app.add_observer(strike_block).add_observer(chip_away).add_observer(dig_out).add_observer(collect);
    app.add_systems(FixedUpdate, keep_digging.after(Walking).in_set(Phase::Movement));
}

/// Seconds that a block takes when the button is held in creative mode, and the least that any takes.
const QUICKEST_DIG: f64 = 0.2;

#[derive(Component, Debug, Default)]
pub struct Digging {
    /// The use button is down, and works the bare hand or a tool.
    pub is_swinging: bool,
    /// The cell that is being dug, and how far along that is, from 0 to 1.
    pub progress: Option<(IVec3, f64)>,
}

/// The first blow, which is enough in creative mode and for a block with no hardness.
#[derive(EntityEvent)]
pub(super) struct StrikeBlock {
    #[event_target]
    pub player: Entity,
    pub at: Crossing,
}

/// One more tick of digging.
#[derive(EntityEvent)]
struct ChipAway {
    #[event_target]
    player: Entity,
    at: Crossing,
    done: f64,
}

#[derive(EntityEvent)]
struct DigOut {
    #[event_target]
    player: Entity,
    at: Crossing,
}

#[derive(EntityEvent)]
struct Collect {
    #[event_target]
    player: Entity,
    stacks: Vec<ItemStack>,
    wears_the_tool: bool,
}

fn strike_block(strike: On<StrikeBlock>, modes: Query<&Mode>, terrain: Res<Terrain>, mut commands: Commands) {
    let StrikeBlock { player, at } = *strike;
    if modes.get(player).is_ok_and(|mode| mode.is_creative()) || terrain.blocks[at.block].hardness == 0.0 {
        commands.trigger(DigOut { player, at });
    }
}

/// Protection is asked about only as the digging of a cell begins.
fn keep_digging(
    mut players: Query<(Entity, &Inventory, &mut Digging)>,
    pointing: Pointing,
    content: Res<Content>,
    mut commands: Commands,
) {
    for (player, inventory, mut digging) in &mut players {
        let before = digging.progress.take();
        if !digging.is_swinging || inventory.wields_a_bow(&content) {
            continue;
        }
        let Some(Pointed::Block(at)) = pointing.of(player) else { continue };
        match before {
            Some((cell, done)) if cell == at.cell => commands.trigger(ChipAway { player, at, done }),
            _ => commands.ask_mods(MayChange(player, [at.cell]), move |allowed, commands| {
                if allowed.is_ok() {
                    commands.trigger(ChipAway { player, at, done: 0.0 });
                }
            }),
        }
    }
}

fn chip_away(
    chip: On<ChipAway>,
    mut players: Query<(&Inventory, &Mode, &mut Digging)>,
    terrain: Res<Terrain>,
    content: Res<Content>,
    mut commands: Commands,
) {
    let ChipAway { player, at, done } = *chip;
    let Ok((inventory, &mode, mut digging)) = players.get_mut(player) else { return };
    match done + DT / seconds_to_dig(&terrain.blocks[at.block], inventory.wielded_item(&content), mode) {
        1.0.. => commands.trigger(DigOut { player, at }),
        done => digging.progress = Some((at.cell, done)),
    }
}

fn seconds_to_dig(block: &Block, tool: Option<&Item>, mode: Mode) -> f64 {
    let speeds = block.groups.iter().filter_map(|group| tool?.digs.get(group).copied());
    let seconds = if mode.is_creative() { 0.0 } else { block.hardness / speeds.fold(1.0, f64::max) };
    seconds.max(QUICKEST_DIG)
}

fn dig_out(dig: On<DigOut>, mut terrain: ResMut<Terrain>, mut commands: Commands) {
    let DigOut { player, at } = *dig;
    // Of two players who finish one block in the same tick, only the first gets it.
    if terrain.get(at.cell) != at.block {
        return;
    }
    let Block { ref name, hardness, .. } = terrain.blocks[at.block];
    let action = PlayerAction::Dug { cell: at.cell, block: name.clone() };
    let stacks = terrain.dig(at.cell, ChangedBy::Hand);
    commands.ask_mods(TakesOver(player, action), move |is_taken_over, commands| {
        commands.trigger(Collect { player, stacks, wears_the_tool: !is_taken_over && hardness > 0.0 });
    });
}

fn collect(
    dug: On<Collect>,
    mut players: Query<(&mut Inventory, &Mode)>,
    content: Res<Content>,
    mut commands: Commands,
) {
    let Ok((mut inventory, Mode::Survival)) = players.get_mut(dug.player) else { return };
    if dug.wears_the_tool {
        wear::use_in_slot(inventory.wielded_slot(), |tool| content.items.get(&tool.name).map_or(0, |item| item.uses));
    }
    for stack in dug.stacks.iter().cloned() {
        commands.trigger(Give { player: dug.player, stack });
    }
}
