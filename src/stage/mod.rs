//! Sets a scene up, plays its cues, traces, saves and restores.

mod headless;
pub mod save;
mod schematic_command;
mod script;
mod set_up;
#[cfg(test)]
mod tests;
pub mod trace;

use bevy::prelude::*;
pub use headless::Headless;
pub use script::Script;

use crate::{
    data::{content::Content, scene::LoadedScene, settings::Settings},
    sim::{self, clock::Tick},
};

/// All that a game starts from.
pub struct Production {
    pub content: Content,
    pub settings: Settings,
    pub scene: LoadedScene,
    pub world: Option<save::Opened>,
}

impl Production {
    /// Adds the simulation to an app, with the scene or the saved world in it.
    pub fn stage(self, app: &mut App) -> Result<(), String> {
        app.insert_resource(self.content).insert_resource(self.settings);
        app.add_plugins((sim::plugin, script::plugin, save::plugin, schematic_command::plugin));
        let world = app.world_mut();
        match self.world {
            Some(opened) => save::begin(world, opened, |world| set_up::set_up(world, &self.scene), &self.scene)?,
            None => set_up::set_up(world, &self.scene)?,
        }
        world.insert_resource(Script::new(&self.scene.scene.cues, *world.resource::<Tick>()));
        Ok(())
    }
}
