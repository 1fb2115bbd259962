//! Runs the game at its pace, and passes on what happens in it.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    game::{LocalGame, Step},
    last_shot::{LastShot, Retake, is_shown_in_a_replay, missile_to_replay},
    pace::Pace,
};
use crate::{
    client::{playing_as::PlayingAs, replay::Replaying},
    view::Happened,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Happened>().add_systems(Update, run_game.run_if(resource_exists::<LocalGame>).in_set(Step::Tick));
}

#[derive(SystemParam)]
struct Ticker<'w> {
    game: ResMut<'w, LocalGame>,
    player: Res<'w, PlayingAs>,
    replaying: Option<Res<'w, Replaying>>,
    last_shot: ResMut<'w, LastShot>,
    happened: MessageWriter<'w, Happened>,
}

impl Ticker<'_> {
    /// Returns the game's time afterwards.
    fn tick(&mut self) -> f64 {
        let mut events = self.game.advance();
        if self.replaying.is_some() {
            events.retain(is_shown_in_a_replay);
        }
        if let Some(missile) = events.iter().find_map(|happened| missile_to_replay(&happened.event, &self.player)) {
            let retake = Retake::Whole(Box::new(self.game.moment_for_a_replay()));
            self.last_shot.0.insert(self.player.0.clone(), (retake, missile));
        }
        self.happened.write_batch(events);
        self.game.seconds()
    }

    fn stand_still(&mut self) {
        self.happened.write_batch(self.game.stand_still());
    }
}

fn run_game(mut pace: ResMut<Pace>, time: Res<Time>, mut ticker: Ticker) {
    if ticker.replaying.is_some() && ticker.game.server.is_none() {
        if pace.is_behind_menu {
            ticker.stand_still();
        }
    } else if pace.seeking.is_some() {
        pace.seek(ticker.game.seconds(), || ticker.tick());
    } else if pace.is_paused || pace.is_behind_menu {
        ticker.stand_still();
    } else {
        let seconds = time.delta_secs_f64() * pace.speed;
        pace.pass(seconds, || {
            ticker.tick();
        });
    }
}
