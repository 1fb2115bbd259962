//! The players that mods know of, and how those in the world differ from them.

use bevy::prelude::*;

use crate::{
    data::{Name, scene::PLAYER_NAME},
    sim::{actor::Player, names::Called},
};

/// A new entity under an old name is someone who has left and come back.
#[derive(Default)]
pub(super) struct Roster(Vec<(Entity, Name)>);

pub(super) struct Turnover {
    pub left: Vec<String>,
    pub came: Vec<String>,
}

impl Roster {
    /// `player` is first, and the others are in order of name.
    pub fn of(world: &mut World) -> Self {
        world.run_system_cached(list_players).expect("a query is valid in any world")
    }

    pub fn replace(&mut self, present: Self) -> Turnover {
        let turnover = Turnover { left: self.missing_from(&present), came: present.missing_from(self) };
        *self = present;
        turnover
    }

    fn missing_from(&self, other: &Self) -> Vec<String> {
        let missing = self.0.iter().filter(|player| !other.0.contains(player));
        missing.map(|(_, name)| name.to_string()).collect()
    }
}

fn list_players(players: Query<(Entity, &Called), With<Player>>) -> Roster {
    let mut listed: Vec<_> = players.iter().map(|(entity, name)| (entity, name.0.clone())).collect();
    listed.sort_by_key(|(_, name)| (&**name != PLAYER_NAME, name.clone()));
    Roster(listed)
}
