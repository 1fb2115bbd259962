//! Runs the game at its pace, and passes on what happens in it.

use std::collections::HashMap;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    game::{LocalGame, Step},
    pace::Pace,
};
use crate::{
    client::{
        playing_as::PlayingAs,
        replay::{Missile, Replaying},
    },
    data::Name,
    stage::Moment,
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Happened>().add_systems(Update, run_game.in_set(Step::Tick));
}

/// For each player who has been played here, the game just after their last shot or throw.
#[derive(Resource, Default)]
pub(super) struct LastShot(pub HashMap<Name, (Moment, Missile)>);

#[derive(SystemParam)]
struct Ticker<'w> {
    game: ResMut<'w, LocalGame>,
    player: Res<'w, PlayingAs>,
    last_shot: ResMut<'w, LastShot>,
    happened: MessageWriter<'w, Happened>,
}

impl Ticker<'_> {
    /// Returns the game's time afterwards.
    fn tick(&mut self) -> f64 {
        let events = self.game.tick();
        if let Some(missile) = events.iter().find_map(|happened| missile_to_replay(&happened.event, &self.player)) {
            self.last_shot.0.insert(self.player.0.clone(), (self.game.moment(), missile));
        }
        self.happened.write_batch(events);
        self.game.seconds()
    }

    fn stand_still(&mut self) {
        self.happened.write_batch(self.game.stand_still());
    }
}

fn missile_to_replay(event: &Event, player: &PlayingAs) -> Option<Missile> {
    let (missile, by) = match event {
        Event::Launch { id, by, .. } => (Missile::Projectile(*id), by),
        Event::Throw { prop, chained: false, by, .. } => (Missile::Prop(prop.clone()), by),
        _ => return None,
    };
    (!player.is_someone_else(by.as_ref())).then_some(missile)
}

fn run_game(mut pace: ResMut<Pace>, time: Res<Time>, replaying: Option<Res<Replaying>>, mut ticker: Ticker) {
    if replaying.is_some() {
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
