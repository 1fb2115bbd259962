//! Players pick up the drops within their reach. One that several reach goes to the nearest who has room for it.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::{
    drops::{Drop, Drops, Origin},
    inventory::Inventory,
    settle::DropsMove,
};
use crate::{
    data::content::Content,
    sim::{clock::Tick, figure::Figure, phase::Phase, world::cell_at},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, pick_up.after(DropsMove).in_set(Phase::Settling));
}

/// From a player's body, in metres.
const REACH: f64 = 0.9;

#[derive(Clone, Copy, PartialEq)]
struct Claim {
    player: Entity,
    drop: u64,
    distance: f64,
}

fn pick_up(
    mut players: Query<(Entity, &Figure, &mut Inventory)>,
    mut drops: ResMut<Drops>,
    content: Res<Content>,
    now: Res<Tick>,
) {
    let mut claims = Vec::new();
    for (player, figure, inventory) in &players {
        for (id, drop) in within_reach(figure, &drops) {
            if drop.ready <= *now && (drop.origin == Origin::Copy || inventory.has_room_for(&drop.stack, &content)) {
                claims.push(Claim { player, drop: id, distance: drop.pos.distance(figure.centre()) });
            }
        }
    }
    for claim in nearest_only(claims) {
        if let Some(drop) = drops.take(claim.drop).filter(|drop| drop.origin != Origin::Copy)
            && let Ok((.., mut inventory)) = players.get_mut(claim.player)
            && let Some(stack) = inventory.add(drop.stack.clone(), &content)
        {
            drops.put(claim.drop, Drop { stack, ..drop });
        }
    }
}

fn within_reach<'a>(figure: &Figure, drops: &'a Drops) -> impl Iterator<Item = (u64, &'a Drop)> {
    let (low, high) = figure.bounds();
    let resting = drops.resting_in(cell_at(low - REACH) - 1, cell_at(high + REACH) + 1);
    let near = resting.into_iter().chain(drops.moving()).filter_map(|id| Some((id, drops.get(id)?)));
    near.filter(move |(_, drop)| drop.pos.distance(drop.pos.clamp(low, high)) <= REACH)
}

/// Of two who are equally near, the one who came into the world first has it.
fn nearest_only(mut claims: Vec<Claim>) -> Vec<Claim> {
    let mut nearest = BTreeMap::new();
    for &claim in &claims {
        let best = nearest.entry(claim.drop).or_insert(claim);
        if claim.distance < best.distance {
            *best = claim;
        }
    }
    claims.retain(|claim| nearest[&claim.drop] == *claim);
    claims
}
