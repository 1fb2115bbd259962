//! Keeps a game's results the same whether or not it is watched, saved or recorded.
//!
//! Bevy's queries meet archetypes in the order of a hash of their ids, and Rapier's sums depend on the order in which it
//! meets bodies. So one archetype more, even a resource's, changes how a stack settles. Whatever only some games have
//! reserves its archetype in all of them.

use bevy::{ecs::bundle::NoBundleEffect, prelude::*};

pub trait ReserveArchetype {
    fn reserve_archetype<B: Bundle<Effect: NoBundleEffect>>(&mut self) -> &mut Self;
}

impl ReserveArchetype for App {
    fn reserve_archetype<B: Bundle<Effect: NoBundleEffect>>(&mut self) -> &mut Self {
        self.world_mut().spawn_batch(std::iter::empty::<B>());
        self
    }
}
