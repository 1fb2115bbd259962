//! Turns the waiting cues into intents.

use bevy::prelude::*;

use super::{
    answer::Refuse,
    event::{Intent, IntentDone},
};
use crate::{
    data::{
        privilege::Privilege,
        scene::{Cue, Recipient},
    },
    sim::{
        actor::Actors,
        journal::Announce,
        phase::{Pace, Phase},
        privileges::Permissions,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PendingCues>().init_resource::<PlayedCues>().add_observer(play);
    app.add_systems(FixedUpdate, (take_due_cues, dispatch).chain().in_set(Dispatch).in_set(Phase::Intents));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Dispatch;

/// What will be done, in this order, at the start of the next tick.
#[derive(Resource, Debug, Default, Deref, DerefMut)]
pub struct PendingCues(Vec<Cue>);

/// What was done at the start of this tick.
#[derive(Resource, Debug, Default, Deref)]
pub struct PlayedCues(Vec<Cue>);

impl PendingCues {
    /// Where the first `Still` is, which ends a tick in which no time passes.
    pub fn first_still(&self) -> Option<usize> {
        self.iter().position(|cue| matches!(cue.bare(), Cue::Still))
    }
}

fn take_due_cues(mut pending: ResMut<PendingCues>, mut played: ResMut<PlayedCues>, mut pace: ResMut<Pace>) {
    let still = pending.first_still();
    let count = still.map_or(pending.len(), |index| index + 1);
    played.0 = pending.drain(..count).collect();
    *pace = if still.is_some() { Pace::Held } else { Pace::Running };
}

/// Who a cue's actor is, and what they may do, depends on the cues before it.
#[derive(Event)]
struct Play(Cue);

fn dispatch(played: Res<PlayedCues>, mut commands: Commands) {
    for cue in played.iter() {
        commands.trigger(Play(cue.clone()));
    }
}

fn play(cue: On<Play>, actors: Actors, permissions: Permissions, mut commands: Commands) {
    let actor = match actors.find(cue.0.actor()) {
        Ok(actor) => actor,
        Err(unknown) => return commands.trigger(Announce { to: None, text: unknown.to_string() }),
    };
    if let Err(refusal) = permissions.require(actor, Privilege::of(&cue.0)) {
        return commands.trigger(Refuse { actor, refusal });
    }
    cue.0.clone().deliver(ToObservers { actor, commands: commands.reborrow() });
    commands.trigger(IntentDone { actor });
}

struct ToObservers<'w, 's> {
    actor: Entity,
    commands: Commands<'w, 's>,
}

impl Recipient for ToObservers<'_, '_> {
    fn receive<A: Send + Sync + 'static>(mut self, action: A) {
        self.commands.trigger(Intent { actor: self.actor, action });
    }
}
