//! The request to go to another game.

use bevy::prelude::*;

use crate::{
    data::{folders, scene::LoadedScene},
    opening::{Opening, Script},
};

/// What opens when nothing is asked for.
pub const FIRST_WORLD: &str = "default";

/// A saved world, which is made from the playground if it is new. With none, it is the playground unsaved.
pub fn world_from_the_playground(world: Option<String>) -> Opening {
    Opening { script: Script::Origin(folders::find_scene("playground".as_ref())), world }
}

/// A game that cannot be opened leaves the present one running.
#[derive(Message)]
pub struct Open {
    pub opening: Opening,
    /// The time to run it to. With one, the workshop stays open and keeps its changes to settings, bows and arrows.
    pub at: Option<f64>,
}

impl Open {
    pub fn scene(script: Script) -> Self {
        Self { opening: Opening { script, world: None }, at: None }
    }

    pub fn world(name: &str) -> Self {
        Self { opening: world_from_the_playground(Some(name.to_owned())), at: None }
    }

    pub fn draft(scene: LoadedScene, at: f64) -> Self {
        Self { at: Some(at), ..Self::scene(Script::Draft(Box::new(scene))) }
    }

    /// The same scene from its start, for the player to play.
    pub fn retry(opening: &Opening) -> Self {
        Self::scene(match opening.script.clone() {
            Script::Solution(file) => Script::File(file),
            script => script,
        })
    }
}
