//! One blow with the bare hand or a tool.

use bevy::prelude::*;
use bevy_rapier3d::prelude::{ExternalImpulse, RigidBody};

use super::{
    digging::StrikeBlock,
    pointing::{Pointed, Pointing},
};
use crate::{
    data::content::Content,
    sim::{
        clock::Tick,
        figure::{Blow, Figure, Wounds},
        hooks::MayChange,
        item::Inventory,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(swing).add_observer(strike_body);
}

/// Seconds between blows for each to do its full damage.
const BLOW_INTERVAL: f64 = 0.5;
/// What a blow gives a loose prop, in kg·m/s.
const SHOVE: f32 = 4.0;

#[derive(EntityEvent)]
pub(super) struct Swing {
    #[event_target]
    pub player: Entity,
}

#[derive(EntityEvent)]
struct StrikeBody {
    #[event_target]
    player: Entity,
    body: Entity,
}

fn swing(swing: On<Swing>, pointing: Pointing, mut commands: Commands) {
    let player = swing.player;
    match pointing.of(player) {
        Some(Pointed::Body(body)) => commands.trigger(StrikeBody { player, body }),
        Some(Pointed::Block(at)) => MayChange(player, [at.cell]).then(&mut commands, StrikeBlock { player, at }),
        None => {}
    }
}

fn strike_body(
    strike: On<StrikeBody>,
    players: Query<(&Inventory, &Figure)>,
    bodies: Query<&RigidBody>,
    content: Res<Content>,
    now: Res<Tick>,
    mut wounds: Wounds,
    mut commands: Commands,
) {
    let Ok((inventory, figure)) = players.get(strike.player) else { return };
    let damage = inventory.wielded_item(&content).map_or(1.0, |tool| tool.damage);
    let blow = Blow { interval: BLOW_INTERVAL, ..Blow::to_the_flesh(strike.player, now.seconds(), damage) };
    if !wounds.strike(strike.body, &blow) && matches!(bodies.get(strike.body), Ok(RigidBody::Dynamic)) {
        commands.entity(strike.body).insert(ExternalImpulse { impulse: figure.look.as_vec3() * SHOVE, ..default() });
    }
}
