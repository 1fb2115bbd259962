//! What the parts of a thrower ask of each other. A command starts a throw, whose hit may send a command.
//!
//! `by` is the player whom it comes from. That is a name and not an entity, since a throw outlasts a player's stay.

use bevy::prelude::*;

use super::{agenda::Job, toss::Toss};
use crate::data::Name;

/// One `NAME%command%arguments` line. What is wrong with it is answered in chat.
#[derive(Event, Clone)]
pub struct Obey {
    pub line: String,
    pub by: Option<Name>,
}

#[derive(EntityEvent)]
pub struct StartThrow {
    #[event_target]
    pub prop: Entity,
    pub number: u8,
    pub cause: Cause,
    pub by: Option<Name>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cause {
    Command,
    /// By `ThrowOnCollide`. The timers of the commanded throw run on.
    Chain,
    /// Along this gaze, in place of the thrower's own frame.
    Hand(Quat),
    /// By hand, after winding up.
    Toss(Toss),
}

/// Ends a prop's flight, and leaves the timers that follow a throw running.
#[derive(EntityEvent)]
pub struct Interrupt {
    #[event_target]
    pub prop: Entity,
}

/// Does a job so many seconds from now, or at once if that is less than half a tick.
#[derive(Event)]
pub(super) struct Defer {
    pub seconds: f32,
    pub job: Job,
}
