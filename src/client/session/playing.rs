//! A game that is handed to the client.

use bevy::prelude::*;

use super::{game::LocalGame, guest::Guest, last_shot::LastShot, pace::Pace, replaying::end_replay};
use crate::{
    client::{
        company::{Company, Link},
        draft::Draft,
        playing_as::PlayingAs,
    },
    data::scene::LoadedScene,
    mods::Report,
    opening::Opening,
    stage::Game,
};

pub struct Playing {
    pub(super) game: Game,
    pub(super) draft: Draft,
    pub(super) pace: Pace,
    pub(super) player: PlayingAs,
}

impl Playing {
    pub fn new(game: Game, scene: LoadedScene, opening: Opening) -> Self {
        Self { game, draft: Draft { loaded: scene, opening, revision: 0 }, pace: default(), player: default() }
    }

    /// It takes the place of any game before it, which ends hosting or leaves the server.
    pub(in crate::client) fn install(mut self, client: &mut World) {
        client.insert_resource(self.game.remove_resource::<Report>().unwrap_or_default());
        client.insert_resource(self.game.settings().clone());
        client.remove_resource::<Guest>();
        client.resource_mut::<Company>().link = Link::Alone;
        client.insert_resource(LocalGame { game: self.game, server: None });
        client.insert_resource(self.draft);
        client.insert_resource(self.pace);
        client.insert_resource(self.player);
        client.insert_resource(LastShot::default());
        end_replay(client);
    }
}
