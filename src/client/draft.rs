//! How the present game began, with the workshop's edits.

use bevy::prelude::*;

use crate::{
    data::scene::{Cue, LoadedScene},
    opening::Opening,
};

#[derive(Resource)]
pub struct Draft {
    pub loaded: LoadedScene,
    pub opening: Opening,
    /// Rises with every edit and every new game, so that a preview knows when it is out of date.
    pub revision: u64,
}

impl Draft {
    pub fn is_saved_world(&self) -> bool {
        self.opening.world.is_some()
    }

    /// False for a saved world, and for a recording that starts from a moment of one.
    pub fn starts_as_written(&self) -> bool {
        !self.is_saved_world() && self.loaded.start.is_none()
    }

    pub fn absorb(&mut self, edit: &Cue) {
        self.loaded.absorb(edit);
        self.revision += 1;
    }
}
