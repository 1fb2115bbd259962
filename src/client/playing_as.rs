//! Which of the game's players sits at this client.

use bevy::prelude::*;

use crate::data::{Name, scene::PLAYER_NAME};

/// The local player's name. There may be nobody of that name in the game.
#[derive(Resource, Debug, Clone, PartialEq)]
pub struct PlayingAs(pub Name);

impl Default for PlayingAs {
    fn default() -> Self {
        Self(PLAYER_NAME.into())
    }
}

impl PlayingAs {
    /// For an event's `by` or `to`.
    pub fn is(&self, player: Option<&Name>) -> bool {
        player == Some(&self.0)
    }

    pub fn is_someone_else(&self, player: Option<&Name>) -> bool {
        player.is_some_and(|player| *player != self.0)
    }
}

/// Asks to go on as another player.
#[derive(Message)]
pub struct PlayAs(pub Name);
