//! Turns a scene's cues into intents as their ticks come.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::{
    data::scene::Cue,
    sim::{clock::Tick, intent::Intents, step::Step},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, give_cues.in_set(Step::Cue));
}

#[derive(Resource, Debug)]
pub struct Script {
    /// The scene's time 0, which in a saved world is not the world's.
    pub start: Tick,
    cues: VecDeque<(Tick, Cue)>,
}

impl Script {
    pub(super) fn new(cues: &[(f64, Cue)], start: Tick) -> Self {
        let mut cues: Vec<_> = cues.iter().map(|(seconds, cue)| (start.after(*seconds), cue.clone())).collect();
        cues.sort_by_key(|&(due, _)| due);
        Self { start, cues: cues.into() }
    }

    /// Drops the cues after `end`, and puts `last` behind those that are left.
    pub(super) fn end_with(&mut self, end: Tick, last: Option<Cue>) {
        self.cues.retain(|&(due, _)| due <= end);
        self.cues.extend(last.map(|cue| (end, cue)));
    }
}

fn give_cues(mut script: ResMut<Script>, now: Res<Tick>, mut intents: ResMut<Intents>) {
    while let Some((_, cue)) = script.cues.pop_front_if(|(due, _)| *due <= *now) {
        intents.push(cue);
    }
}
