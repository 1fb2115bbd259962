//! The game itself, and the order in which a frame deals with it.

use bevy::prelude::*;

use crate::{
    client::frame::Frame,
    data::{Name, scene::Cue},
    net::Server,
    stage::{Game, save::SaveError},
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    let switching = (Step::Deliver, Step::Replace, Step::Host, Step::Join, Step::SetPace);
    app.configure_sets(Update, switching.chain().in_set(Frame::Switch));
    app.configure_sets(Update, (Step::Tick, Step::Replay, Step::Mirror).chain().in_set(Frame::Simulate));
}

#[derive(Resource, Deref, DerefMut)]
pub(super) struct LocalGame {
    #[deref]
    pub game: Game,
    /// It is there while the game is hosted.
    pub server: Option<Server>,
}

impl LocalGame {
    /// A cue of the player who sits here.
    pub fn give_own(&mut self, cue: Cue, player: &Name) {
        match &mut self.server {
            Some(server) => server.give(&mut self.game, cue),
            None => self.game.give(cue.by(player)),
        }
    }

    /// Runs one tick, for the guests too.
    pub fn advance(&mut self) -> Vec<Happened> {
        match &mut self.server {
            Some(server) => server.tick(&mut self.game),
            None => self.game.tick(),
        }
    }

    pub fn stop_hosting(&mut self) {
        if let Some(server) = self.server.take() {
            server.stop(&mut self.game);
        }
    }

    /// Lets the waiting cues take effect with no time passing.
    pub fn stand_still(&mut self) -> Vec<Happened> {
        if self.game.pending().is_empty() {
            return Vec::new();
        }
        self.game.give(Cue::Still);
        self.game.tick()
    }

    /// Saves for the last time, with all that the player has asked for. A second call saves nothing.
    pub fn finish(&mut self) -> Result<(), SaveError> {
        self.stop_hosting();
        self.stand_still();
        let closed = self.game.close();
        for happened in self.game.take_events() {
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
    Host,
    Join,
    SetPace,
    Tick,
    Replay,
    Mirror,
}
