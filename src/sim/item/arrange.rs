//! Choosing a slot and moving stacks, and in creative mode making and destroying them.

use bevy::prelude::*;

use super::{give::Give, inventory::Inventory};
use crate::{
    data::{
        content::Content,
        scene::action::{Discard, Move, MoveSome, Select, Take},
    },
    sim::{
        intent::{AddRule, Intent},
        player::Mode,
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(select).add_observer(move_all).add_rule(move_some).add_rule(take).add_rule(discard);
}

fn select(intent: On<Intent<Select>>, mut inventories: Query<&mut Inventory>) -> Result<(), Refusal> {
    inventories.get_mut(intent.actor)?.selected = intent.slot - 1;
    Ok(())
}

fn move_all(intent: On<Intent<Move>>, mut commands: Commands) {
    let action = MoveSome { from: intent.from, to: intent.to, count: u16::MAX };
    commands.trigger(Intent { actor: intent.actor, action });
}

fn move_some(
    intent: On<Intent<MoveSome>>,
    mut inventories: Query<&mut Inventory>,
    content: Res<Content>,
) -> Result<(), Refusal> {
    inventories.get_mut(intent.actor)?.shift(intent.from - 1, intent.to - 1, intent.count, &content);
    Ok(())
}

fn take(intent: On<Intent<Take>>, modes: Query<&Mode>, mut commands: Commands) -> Result<(), Refusal> {
    modes.get(intent.actor)?.require_creative()?;
    commands.trigger(Give { player: intent.actor, stack: intent.stack.clone() });
    Ok(())
}

fn discard(intent: On<Intent<Discard>>, mut players: Query<(&mut Inventory, &Mode)>) -> Result<(), Refusal> {
    let (mut inventory, mode) = players.get_mut(intent.actor)?;
    mode.require_creative()?;
    inventory.slots[intent.slot - 1] = None;
    Ok(())
}
