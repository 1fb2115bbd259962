//! Publishes the view after each tick, in a game that someone watches. One that nobody does pays nothing.
//!
//! Watching never changes what happens: every prop and figure has a place for its view, whether or not that is filled.

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

use crate::sim::{archetypes::ReserveArchetype, phase::Phase};

pub(super) fn plugin(app: &mut App) {
    app.reserve_archetype::<Watched>();
    app.add_systems(FixedUpdate, publish.in_set(Publish).in_set(Phase::Publishing).run_if(resource_exists::<Watched>));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Publish;

/// The systems that write the view.
#[derive(ScheduleLabel, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct WriteView;

#[derive(Resource, Default)]
pub(super) struct Watched {
    /// The entities that have left the view since it was last copied.
    pub departed: Vec<Entity>,
    /// They are noted only for a mirror.
    pub is_mirrored: bool,
}

/// Publishes the view now, and after every tick from now on.
pub fn watch(game: &mut World) {
    game.init_resource::<Watched>();
    publish(game);
}

fn publish(game: &mut World) {
    // A world that is filled from a server has no rules to publish.
    game.try_run_schedule(WriteView).ok();
}

/// Where an entity of the game keeps a view of itself. It is empty until the game is watched.
#[derive(Component, PartialEq)]
pub struct Published<V: Send + Sync + 'static>(pub Option<V>);

impl<V: Send + Sync> Default for Published<V> {
    fn default() -> Self {
        Self(None)
    }
}
