//! Collects a tick's events.

use std::fmt::Display;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::event::{Event, Happened};
use crate::{data::Name, sim::clock::Tick};

pub(in crate::sim) fn plugin(app: &mut App) {
    app.init_resource::<TickEvents>().add_observer(announce);
}

/// The events of this tick so far.
#[derive(Resource, Default)]
pub struct TickEvents(Vec<Happened>);

impl TickEvents {
    pub fn iter(&self) -> impl Iterator<Item = &Event> {
        self.0.iter().map(|happened| &happened.event)
    }

    pub fn reserve(&mut self, more: usize) {
        self.0.reserve(more);
    }

    pub fn push(&mut self, t: f64, event: Event) {
        self.0.push(Happened { t, event });
    }

    /// In order of time, and otherwise in the order in which they were noted.
    pub fn take(&mut self) -> Vec<Happened> {
        self.0.sort_by(|a, b| a.t.total_cmp(&b.t));
        std::mem::take(&mut self.0)
    }
}

#[derive(SystemParam)]
pub struct Journal<'w> {
    pub events: ResMut<'w, TickEvents>,
    now: Res<'w, Tick>,
}

impl Journal<'_> {
    pub fn note(&mut self, event: Event) {
        self.note_at(self.now.seconds(), event);
    }

    /// For what happened between two ticks.
    pub fn note_at(&mut self, t: f64, event: Event) {
        self.events.push(t, event);
    }

    /// The game's answer to one player, or with no name to everyone.
    pub fn tell(&mut self, to: Option<Name>, text: impl Display) {
        self.note(Event::Chat { channel: 0, text: text.to_string(), to });
    }
}

/// As [`Journal::tell`], once the commands before it have run.
#[derive(bevy::prelude::Event)]
pub struct Announce {
    pub to: Option<Name>,
    pub text: String,
}

fn announce(announcement: On<Announce>, mut journal: Journal) {
    journal.tell(announcement.to.clone(), &announcement.text);
}
