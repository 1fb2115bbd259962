//! The things that can happen.

use std::collections::BTreeMap;

use bevy::{math::DVec3, prelude::*};
use serde::{Deserialize, Serialize};

use super::report::Report;
use crate::data::Name;

#[derive(Message, Debug, Clone, Serialize, Deserialize)]
pub struct Happened {
    /// Seconds since the world began. A hit has its exact time, between two ticks.
    pub t: f64,
    #[serde(flatten)]
    pub event: Event,
}

/// The names here are those of the trace, which is a public contract. `by` is the player who did it, where one did.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "lowercase")]
pub enum Event {
    Launch {
        id: u64,
        item: Name,
        pos: DVec3,
        vel: DVec3,
        #[serde(skip_serializing_if = "Option::is_none")]
        by: Option<Name>,
    },
    Hit {
        id: u64,
        pos: DVec3,
        #[serde(flatten)]
        struck: Struck,
        #[serde(skip_serializing_if = "Option::is_none")]
        by: Option<Name>,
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
        #[serde(skip_serializing_if = "Option::is_none")]
        by: Option<Name>,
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
    /// A prop enters water. `pos` is on the surface.
    Splash {
        prop: Name,
        pos: Vec3,
        speed: f32,
    },
    Damage {
        target: Name,
        amount: i32,
        hp: i32,
        #[serde(skip_serializing_if = "Option::is_none")]
        by: Option<Name>,
    },
    Explosion {
        pos: DVec3,
        radius: f64,
    },
    /// So many blocks have been cut loose, and start to fall as one body.
    Collapse {
        blocks: usize,
        pos: Vec3,
    },
    /// A falling body of so many blocks lands on something.
    Crash {
        blocks: usize,
        pos: Vec3,
        speed: f32,
    },
    /// A joint breaks, is cut or is let go.
    Snap {
        joint: Name,
        pos: Vec3,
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
        /// The one player that it is meant for.
        #[serde(skip_serializing_if = "Option::is_none")]
        to: Option<Name>,
    },
    /// A line of a player's that is no command.
    Say {
        text: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        by: Option<Name>,
    },
    /// A step of a throw whose thrower asks for `TRACE`.
    Log {
        prop: Name,
        text: String,
    },
    Join {
        name: Name,
    },
    Leave {
        name: Name,
    },
    #[serde(skip_deserializing)]
    Report(Box<Report>),
    Survey {
        blocks: BTreeMap<Name, u64>,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Struck {
    Block { block: Name, cell: IVec3 },
    Body { target: Name },
}
