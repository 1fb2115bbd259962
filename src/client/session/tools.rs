//! What the workshop needs of the game itself, which no view could tell it.

use bevy::{
    ecs::system::SystemParam,
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task},
};

use super::{game::LocalGame, pace::Pace};
use crate::{
    client::draft::Draft,
    data::{
        Name,
        scene::{Cue, LoadedScene},
        thrower::Thrower,
    },
    stage::{Forecast, Route, Unsolvable, solve},
};

#[derive(SystemParam)]
pub struct GameTools<'w> {
    game: ResMut<'w, LocalGame>,
    pub pace: ResMut<'w, Pace>,
}

impl GameTools<'_> {
    /// Since the scene began.
    pub fn seconds(&self) -> f64 {
        self.game.seconds()
    }

    /// Plays the waiting cues and then these in a copy of the game, off the main thread.
    pub fn forecast(&mut self, cues: &[Cue]) -> Task<Forecast> {
        let cues = [self.game.pending(), cues].concat();
        let moment = self.game.moment();
        AsyncComputeTaskPool::get().spawn(async move { Forecast::of(moment, cues) })
    }

    pub fn solve(&mut self, prop: &Name, number: u8, target: Vec3, route: Route) -> Result<Thrower, Unsolvable> {
        solve(&self.game.0, prop, number, target, route)
    }

    pub fn recording(&mut self) -> Option<LoadedScene> {
        self.game.as_played()
    }

    /// The scene as it has been edited, with the blocks as they now are.
    pub fn edited_scene(&mut self, draft: &Draft) -> LoadedScene {
        let now = self.game.as_scene();
        if !draft.starts_as_written() {
            return now;
        }
        let mut edited = draft.loaded.clone();
        // A scene's own cues would change its blocks again, and its schematics are still to be placed.
        if edited.scene.cues.is_empty() && edited.schematics.is_empty() {
            edited.scene.fill = now.scene.fill;
        }
        edited
    }
}
