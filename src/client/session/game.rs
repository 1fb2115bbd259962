//! The game itself, and the order in which a frame deals with it.

use bevy::prelude::*;

use crate::{
    client::frame::Frame,
    data::scene::Cue,
    stage::{Game, save::SaveError},
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    app.configure_sets(Update, (Step::Deliver, Step::Replace, Step::SetPace).chain().in_set(Frame::Switch));
    app.configure_sets(Update, (Step::Tick, Step::Replay, Step::Mirror).chain().in_set(Frame::Simulate));
}

#[derive(Resource, Deref, DerefMut)]
pub(super) struct LocalGame(pub Game);

impl LocalGame {
    /// Lets the waiting cues take effect with no time passing.
    pub fn stand_still(&mut self) -> Vec<Happened> {
        if self.0.pending().is_empty() {
            return Vec::new();
        }
        self.0.give(Cue::Still);
        self.0.tick()
    }

    /// Saves for the last time, with all that the player has asked for. A second call saves nothing.
    pub fn finish(&mut self) -> Result<(), SaveError> {
        self.stand_still();
        let closed = self.0.close();
        for happened in self.0.take_events() {
            if let Event::Log { prop, text } = happened.event {
                warn!("{prop}: {text}");
            }
        }
        closed
    }
}

/// On macOS, Quit runs no more frames and never returns from the event loop. It does drop the app's resources.
impl Drop for LocalGame {
    fn drop(&mut self) {
        // A panic may have left half a tick, which must not replace a whole save.
        if !std::thread::panicking()
            && let Err(cause) = self.finish()
        {
            error!("{cause}");
        }
    }
}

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
