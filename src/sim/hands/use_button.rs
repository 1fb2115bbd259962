//! The use button throws what is carried, or else works the wielded bow, or else strikes.

use bevy::{ecs::query::QueryData, prelude::*};

use super::{digging::Digging, striking::Swing};
use crate::{
    data::{
        content::Content,
        scene::action::{Hold, Use},
    },
    sim::{
        bow::{BowPressed, BowReleased},
        figure::{Figure, Limp},
        hooks::{PlayerAction, TakesOver},
        intent::Intent,
        item::Inventory,
        names::Called,
        player::Controls,
        prop::Carrying,
        thrower::{Cause, StartThrow},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(click).add_observer(hold).add_observer(use_wielded);
}

#[derive(EntityEvent)]
struct UseWielded {
    #[event_target]
    player: Entity,
}

#[derive(QueryData)]
#[query_data(mutable)]
struct User {
    name: &'static Called,
    figure: &'static Figure,
    controls: &'static mut Controls,
    digging: &'static mut Digging,
    carrying: Option<&'static Carrying>,
    is_limp: Has<Limp>,
}

fn click(intent: On<Intent<Use>>, mut commands: Commands) {
    for is_held in [true, false] {
        commands.trigger(Intent { actor: intent.actor, action: Hold { is_held } });
    }
}

fn hold(intent: On<Intent<Hold>>, mut players: Query<User>, mut commands: Commands) {
    let player = intent.actor;
    let Ok(mut user) = players.get_mut(player) else { return };
    user.controls.use_button = intent.is_held;
    user.digging.is_swinging = false;
    if !intent.is_held {
        commands.trigger(BowReleased { archer: player });
    } else if let Some(carrying) = user.carrying {
        let (cause, by) = (Cause::Hand(user.figure.gaze()), Some(user.name.0.clone()));
        commands.trigger(StartThrow { prop: carrying.prop(), number: 1, cause, by });
    } else if !user.is_limp {
        TakesOver(player, PlayerAction::Use).otherwise(&mut commands, UseWielded { player });
    }
}

fn use_wielded(
    used: On<UseWielded>,
    mut players: Query<(&Inventory, &mut Digging)>,
    content: Res<Content>,
    mut commands: Commands,
) {
    let Ok((inventory, mut digging)) = players.get_mut(used.player) else { return };
    if inventory.wields_a_bow(&content) {
        commands.trigger(BowPressed { archer: used.player });
    } else {
        digging.is_swinging = true;
        commands.trigger(Swing { player: used.player });
    }
}
