//! Items come into an inventory, and are tossed out of it.

use bevy::{math::DVec3, prelude::*};

use super::{
    drops::{Drop, Drops},
    inventory::Inventory,
};
use crate::{
    data::{content::Content, item_stack::ItemStack, scene::action},
    sim::{
        clock::Tick,
        figure::{Figure, LeftAt},
        hooks::{PlayerAction, TakesOver},
        intent::Intent,
        player::Walker,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(give).add_observer(offer_drop_to_mods).add_observer(toss);
}

const TOSS_SPEED: f64 = 4.0;
/// Seconds before what was tossed can be picked up again.
const TOSS_DELAY: f64 = 1.5;

/// Puts a stack in a player's inventory, and what does not fit at their feet.
#[derive(EntityEvent)]
pub struct Give {
    #[event_target]
    pub player: Entity,
    pub stack: ItemStack,
}

#[derive(EntityEvent)]
struct Toss {
    #[event_target]
    player: Entity,
    count: u16,
}

fn give(
    gift: On<Give>,
    mut players: Query<(&mut Inventory, AnyOf<(&Figure, &LeftAt)>)>,
    mut drops: ResMut<Drops>,
    content: Res<Content>,
    now: Res<Tick>,
) {
    if let Ok((mut inventory, (present, away))) = players.get_mut(gift.player)
        && let Some(figure) = present.or(away.map(|at| &at.0))
    {
        let left = inventory.add(gift.stack.clone(), &content);
        drops.scatter(left, figure.feet + DVec3::Y * 0.2, *now);
    }
}

fn offer_drop_to_mods(intent: On<Intent<action::Drop>>, mut commands: Commands) {
    let toss = Toss { player: intent.actor, count: intent.count };
    TakesOver(toss.player, PlayerAction::Drop(toss.count)).otherwise(&mut commands, toss);
}

fn toss(
    toss: On<Toss>,
    mut players: Query<(&mut Inventory, &Figure, &Walker)>,
    mut drops: ResMut<Drops>,
    now: Res<Tick>,
) {
    if let Ok((mut inventory, figure, walker)) = players.get_mut(toss.player)
        && let Some(stack) = ItemStack::take(inventory.wielded_slot(), toss.count)
    {
        let velocity = figure.look * TOSS_SPEED + DVec3::Y + walker.drift;
        drops.add(Drop::falling(stack, figure.eyes(), velocity, now.after(TOSS_DELAY)));
    }
}
