//! What a replay starts from.

use std::collections::HashMap;

use bevy::prelude::*;

use crate::{
    client::{playing_as::PlayingAs, replay::Missile},
    data::Name,
    stage::{Game, Glimpse, Moment},
    view::{Event, Happened},
};

/// For each player who has been played here, their last shot or throw.
#[derive(Resource, Default)]
pub(super) struct LastShot(pub HashMap<Name, (Retake, Missile)>);

#[derive(Clone)]
pub(super) enum Retake {
    /// The local game just after it.
    Whole(Box<Moment>),
    /// What a guest saw as it left, and the event of its leaving.
    Glimpsed(Box<Glimpse>, Box<Event>),
}

impl Retake {
    pub fn into_game(self) -> Game {
        match self {
            Self::Whole(moment) => Game::resume(*moment),
            Self::Glimpsed(glimpse, event) => glimpse.repeating(&event),
        }
    }
}

pub(super) fn missile_to_replay(event: &Event, player: &PlayingAs) -> Option<Missile> {
    let (missile, by) = match event {
        Event::Launch { id, by, .. } => (Missile::Projectile(*id), by),
        Event::Throw { prop, chained: false, by, .. } => (Missile::Prop(prop.clone()), by),
        _ => return None,
    };
    (!player.is_someone_else(by.as_ref())).then_some(missile)
}

/// A shared game goes on behind a replay. Only its words come through.
pub(super) fn is_shown_in_a_replay(happened: &Happened) -> bool {
    matches!(
        happened.event,
        Event::Chat { .. } | Event::Say { .. } | Event::Log { .. } | Event::Join { .. } | Event::Leave { .. }
    )
}
