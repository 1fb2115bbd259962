//! The game itself, and the order in which a frame deals with it.

use bevy::prelude::*;

use crate::{client::frame::Frame, stage::Game};

pub(super) fn plugin(app: &mut App) {
    app.configure_sets(Update, (Step::Deliver, Step::Replace, Step::SetPace).chain().in_set(Frame::Switch));
    app.configure_sets(Update, (Step::Tick, Step::Replay, Step::Mirror).chain().in_set(Frame::Simulate));
}

#[derive(Resource, Deref, DerefMut)]
pub(super) struct LocalGame(pub Game);

#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// It comes first, so that a cue goes to the game and the player that it was given for.
    Deliver,
    Replace,
    SetPace,
    Tick,
    Replay,
    Mirror,
}
