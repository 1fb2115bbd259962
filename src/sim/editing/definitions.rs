//! Changes settings, and defines bows and arrows.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::{
    data::{
        content::{BadDefinition, Content},
        scene::action::{Arrow, Bow, Set},
        settings::Settings,
    },
    sim::{
        intent::{AddRule, Intent},
        refusal::Refusal,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(set).add_rule(define_bow).add_rule(define_arrow);
}

/// Both know the kinds of block, and either may have gained one.
#[derive(SystemParam)]
struct Definitions<'w> {
    content: ResMut<'w, Content>,
    terrain: ResMut<'w, Terrain>,
}

impl Definitions<'_> {
    fn change(&mut self, change: impl FnOnce(&mut Content) -> Result<(), BadDefinition>) -> Result<(), Refusal> {
        self.content.blocks = self.terrain.blocks.clone();
        let outcome = change(&mut self.content);
        self.terrain.blocks = self.content.blocks.clone();
        Ok(outcome?)
    }
}

fn set(intent: On<Intent<Set>>, mut settings: ResMut<Settings>) -> Result<(), Refusal> {
    settings.set(&intent.key, &intent.value)?;
    Ok(())
}

fn define_bow(intent: On<Intent<Bow>>, mut definitions: Definitions) -> Result<(), Refusal> {
    definitions.change(|content| content.add_bow(&intent.name, &intent.bow))
}

fn define_arrow(intent: On<Intent<Arrow>>, mut definitions: Definitions) -> Result<(), Refusal> {
    definitions.change(|content| content.add_arrow(&intent.name, &intent.arrow))
}
