//! What happened in a tick, as one stream in order of time, for the trace, the picture and the sound.

pub mod report;

use bevy::{math::DVec3, prelude::*};
use serde::Serialize;

use super::{clock::Tick, step::Step};
use crate::data::Name;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Journal>().add_message::<Happened>().add_systems(FixedUpdate, publish.in_set(Step::Record));
}

#[derive(Message, Debug, Clone, Serialize)]
pub struct Happened {
    /// Seconds since the world began. A hit has its exact time, between two ticks.
    pub t: f64,
    #[serde(flatten)]
    pub event: Event,
}

/// The names here are those of the trace, which is a public contract.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
pub enum Event {
    Launch {
        id: u64,
        item: Name,
        pos: DVec3,
        vel: DVec3,
    },
    Hit {
        id: u64,
        pos: DVec3,
        #[serde(flatten)]
        struck: Struck,
    },
    Block {
        cell: IVec3,
        from: Name,
        to: Name,
    },
    Throw {
        prop: Name,
        number: u8,
        pos: Vec3,
        vel: Vec3,
        /// A hit started it, and not a command.
        chained: bool,
    },
    Collide {
        prop: Name,
        with: Name,
        pos: Vec3,
    },
    Break {
        prop: Name,
        pos: Vec3,
    },
    Damage {
        target: Name,
        amount: i32,
        hp: i32,
    },
    Explosion {
        pos: DVec3,
        radius: f64,
    },
    /// `spot` is the place on the target's face, across and up, with its rim at 1.
    Score {
        target: Name,
        points: u32,
        pos: Vec3,
        spot: Vec2,
    },
    Won {
        throws: u32,
        stars: u8,
    },
    Lost {
        reason: String,
    },
    Chat {
        channel: i32,
        text: String,
    },
    /// A line of the player's that is no command.
    Say {
        text: String,
    },
    /// A step of a throw whose thrower asks for `TRACE`.
    Log {
        prop: Name,
        text: String,
    },
    Report(Box<report::Report>),
}

#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Struck {
    Block { block: Name, cell: IVec3 },
    Body { target: Name },
}

#[derive(Resource, Default)]
pub struct Journal(Vec<Happened>);

impl Journal {
    /// The events of this tick so far.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.0.iter().map(|happened| &happened.event)
    }

    pub fn note(&mut self, t: f64, event: Event) {
        self.0.push(Happened { t, event });
    }
}

/// Lets code that holds the whole world write in the journal.
pub trait Notes {
    fn now(&self) -> Tick;

    fn note(&mut self, event: Event);

    /// The game's answer to the player.
    fn tell(&mut self, text: impl Into<String>) {
        self.note(Event::Chat { channel: 0, text: text.into() });
    }
}

impl Notes for World {
    fn now(&self) -> Tick {
        *self.resource()
    }

    fn note(&mut self, event: Event) {
        let t = self.now().seconds();
        self.resource_mut::<Journal>().note(t, event);
    }
}

fn publish(mut journal: ResMut<Journal>, mut messages: MessageWriter<Happened>) {
    journal.0.sort_by(|a, b| a.t.total_cmp(&b.t));
    messages.write_batch(journal.0.drain(..));
}
