//! Plays the last shot again in slow motion, in a copy of the game. The game itself waits, unless it is shared.

use bevy::prelude::*;

use super::{game::Step, last_shot::LastShot, pace::Pace};
use crate::{
    client::{
        notices::Notices,
        playing_as::PlayingAs,
        replay::{Missile, Replaying, ToggleReplay},
        shown::ViewReplaced,
    },
    stage::Game,
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<ToggleReplay>();
    app.add_systems(
        Update,
        toggle_replay.run_if(on_message::<ToggleReplay>).after(Step::Deliver).before(Step::Replace),
    );
    app.add_systems(Update, run_replay.run_if(resource_exists::<ReplayGame>).in_set(Step::Replay));
}

const SLOW_MOTION: f64 = 0.25;
/// Seconds that a replay goes on after what it follows has hit something, and at most.
const AFTERMATH: f64 = 0.7;
const LONGEST: f64 = 6.0;

#[derive(Resource)]
pub(super) struct ReplayGame {
    pub game: Game,
    pub pace: Pace,
    ends_at: f64,
}

impl ReplayGame {
    fn tick(&mut self, followed: &Missile) -> Vec<Happened> {
        let events = self.game.tick();
        if events.iter().any(|happened| is_hit_of(followed, &happened.event)) {
            self.ends_at = self.ends_at.min(self.game.seconds() + AFTERMATH);
        }
        events
    }

    fn is_over(&self) -> bool {
        self.game.seconds() >= self.ends_at
    }
}

fn is_hit_of(missile: &Missile, event: &Event) -> bool {
    match (missile, event) {
        (Missile::Projectile(followed), Event::Hit { id, .. }) => id == followed,
        (Missile::Prop(followed), Event::Collide { prop, .. }) => prop == followed,
        _ => false,
    }
}

/// Goes back to showing the game.
pub(super) fn end_replay(client: &mut World) {
    client.remove_resource::<ReplayGame>();
    client.remove_resource::<Replaying>();
    client.write_message(ViewReplaced);
}

fn toggle_replay(
    replaying: Option<Res<Replaying>>,
    last_shot: Res<LastShot>,
    player: Res<PlayingAs>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    if replaying.is_some() {
        return commands.queue(end_replay);
    }
    let Some((retake, follows)) = last_shot.0.get(&player.0).cloned() else {
        return notices.say("Shoot or throw something first.");
    };
    commands.insert_resource(ReplayGame { game: retake.into_game(), pace: default(), ends_at: LONGEST });
    commands.insert_resource(Replaying { follows });
    commands.write_message(ViewReplaced);
}

fn run_replay(
    mut replay: ResMut<ReplayGame>,
    replaying: Res<Replaying>,
    pace: Res<Pace>,
    time: Res<Time>,
    mut happened: MessageWriter<Happened>,
    mut commands: Commands,
) {
    if pace.is_behind_menu {
        return;
    }
    let mut own_pace = replay.pace.clone();
    own_pace.pass(time.delta_secs_f64() * SLOW_MOTION, || {
        happened.write_batch(replay.tick(&replaying.follows));
    });
    replay.pace = own_pace;
    if replay.is_over() {
        commands.queue(end_replay);
    }
}
