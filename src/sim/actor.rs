//! Whoever acts is an entity: a player, or the director, who gives the cues that are no player's.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::names::{Called, Names};
use crate::data::{
    Name,
    scene::PLAYER_NAME,
    text::words::{self, Unknown},
};

pub(super) fn plugin(app: &mut App) {
    let director = app.world_mut().spawn_empty().id();
    app.insert_resource(Director(director));
}

/// A figure that is steered by intents. Each feature requires its own components of it.
#[derive(Component, Debug, Default)]
pub struct Player;

/// A player who has left. They keep their entity and what they own, but have no body and are no `Player`.
#[derive(Component, Debug)]
pub struct Away(pub Name);

/// It has no name, body or inventory.
#[derive(Resource)]
pub struct Director(pub Entity);

#[derive(SystemParam)]
pub struct Actors<'w, 's> {
    names: Res<'w, Names>,
    players: Query<'w, 's, &'static Called, With<Player>>,
    away: Query<'w, 's, &'static Away>,
    director: Res<'w, Director>,
}

impl Actors<'_, '_> {
    /// With no name it is `player`, or the director if `player` is not there.
    pub fn find(&self, name: Option<&Name>) -> Result<Entity, Unknown> {
        let player = |name| self.names.find(name, |entity| self.players.contains(entity));
        let Some(name) = name else {
            let usual = self.names.get(PLAYER_NAME).filter(|&entity| self.players.contains(entity));
            return Ok(usual.unwrap_or(self.director.0));
        };
        player(name).ok_or_else(|| words::unknown("player", name, self.players.iter().map(|name| &*name.0)))
    }

    /// None for the director.
    pub fn name(&self, actor: Entity) -> Option<Name> {
        let present = self.players.get(actor).map(|name| &name.0);
        present.or(self.away.get(actor).map(|name| &name.0)).ok().cloned()
    }

    pub fn is_away(&self, name: &str) -> bool {
        self.away.iter().any(|away| &*away.0 == name)
    }
}
