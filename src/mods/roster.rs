//! The players that mods know of, and how those in the world differ from them.

use bevy::prelude::*;

use crate::{
    data::{Name, scene::PLAYER_NAME},
    sim::{
        actor::Player,
        figure::Figure,
        names::{Called, Names},
    },
};

/// A new entity under an old name is someone who has left and come back.
#[derive(Default)]
pub(super) struct Roster(Vec<Seen>);

/// A player, as mods last saw them.
#[derive(Clone)]
pub(super) struct Seen {
    entity: Entity,
    name: Name,
    figure: Option<Figure>,
}

/// Those who have just left, while mods hear of it. The game has already taken their names and figures away.
#[derive(Resource)]
pub(super) struct Leaving(pub Vec<Seen>);

impl Leaving {
    fn find<'w>(world: &'w World, name: &str) -> Option<&'w Seen> {
        world.get_resource::<Self>()?.0.iter().find(|seen| &*seen.name == name)
    }

    pub fn figure<'w>(world: &'w World, name: &str) -> Option<&'w Figure> {
        Self::find(world, name)?.figure.as_ref()
    }
}

/// Whatever has this name, or the player who is leaving with it.
pub(super) fn called(world: &World, name: &str) -> Option<Entity> {
    world.get_resource::<Names>()?.get(name).or_else(|| Some(Leaving::find(world, name)?.entity))
}

pub(super) fn names(players: &[Seen]) -> Vec<String> {
    players.iter().map(|seen| seen.name.to_string()).collect()
}

pub(super) struct Turnover {
    pub left: Vec<Seen>,
    pub came: Vec<Seen>,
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

    fn missing_from(&self, other: &Self) -> Vec<Seen> {
        let is_there = |seen: &Seen| other.0.iter().any(|it| it.entity == seen.entity && it.name == seen.name);
        self.0.iter().filter(|seen| !is_there(seen)).cloned().collect()
    }
}

fn list_players(players: Query<(Entity, &Called, Option<&Figure>), With<Player>>) -> Roster {
    let seen =
        players.iter().map(|(entity, name, figure)| Seen { entity, name: name.0.clone(), figure: figure.copied() });
    let mut listed: Vec<_> = seen.collect();
    listed.sort_by_key(|seen| (&*seen.name != PLAYER_NAME, seen.name.clone()));
    Roster(listed)
}
