//! Calls mods from rules. A rule holds only part of the world, so it ends with a question, and goes on from the answer.

use bevy::prelude::*;

use super::interface::Hooks;
use crate::sim::phase::Phase;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, step_mods.in_set(Phase::Mods).run_if(resource_exists::<Hooks>));
}

pub trait Question: Send + 'static {
    type Answer;

    fn answer(self, hooks: Option<Hooks>, world: &mut World) -> Self::Answer;
}

pub trait AskMods {
    /// What `then` commands is done before any command that is given after this one.
    fn ask_mods<Q: Question>(&mut self, question: Q, then: impl FnOnce(Q::Answer, &mut Commands) + Send + 'static);
}

impl AskMods for Commands<'_, '_> {
    fn ask_mods<Q: Question>(&mut self, question: Q, then: impl FnOnce(Q::Answer, &mut Commands) + Send + 'static) {
        self.queue(move |world: &mut World| {
            let answer = question.answer(world.get_resource().cloned(), world);
            then(answer, &mut world.commands());
        });
    }
}

fn step_mods(world: &mut World) {
    world.resource::<Hooks>().clone().step(world);
}
