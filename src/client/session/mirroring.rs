//! Copies the view of the game, or of its replay, into the client's world.

use bevy::prelude::*;

use super::{
    game::{LocalGame, Step},
    pace::Pace,
    replaying::ReplayGame,
};
use crate::{
    client::{
        playing_as::PlayingAs,
        shown::{AskedLook, PictureTime, ViewReplaced},
    },
    data::{scene::Cue, settings::Settings},
    stage::Game,
    view::{ChallengeStatus, Mirror, Sound, Spark},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ViewMirror>().add_message::<Sound>().add_message::<Spark>();
    // The first frame's input already reads the view.
    app.add_systems(PreStartup, copy_view);
    let clear = clear_view.run_if(on_message::<ViewReplaced>);
    app.add_systems(Update, (clear, copy_view, copy_settings).chain().in_set(Step::Mirror));
}

#[derive(Resource, Default)]
struct ViewMirror(Mirror);

fn clear_view(client: &mut World) {
    client.resource_scope(|client, mut mirror: Mut<ViewMirror>| mirror.0.clear(client));
}

fn copy_view(client: &mut World) {
    if !client.contains_resource::<ReplayGame>() {
        return client.resource_scope(|client, mut game: Mut<LocalGame>| show(&mut game.0, client));
    }
    // Nothing judges a replay, but the goals stay marked in it.
    let challenge = client.remove_resource::<ChallengeStatus>();
    client.resource_scope(|client, mut replay: Mut<ReplayGame>| show(&mut replay.game, client));
    if let Some(challenge) = challenge {
        client.insert_resource(challenge);
    }
}

fn show(game: &mut Game, client: &mut World) {
    let player = client.resource::<PlayingAs>().clone();
    client.resource_scope(|client, mut mirror: Mut<ViewMirror>| mirror.0.copy(game, client, &player.0));
    let blend = client.resource::<Pace>().blend();
    *client.resource_mut::<PictureTime>() = PictureTime::new(game.now(), blend, game.seconds());
    *client.resource_mut::<AskedLook>() = asked_look(game.pending(), &player);
}

fn asked_look(pending: &[Cue], player: &PlayingAs) -> AskedLook {
    let usual = PlayingAs::default();
    let mut own = pending.iter().filter(|cue| cue.actor().unwrap_or(&usual.0) == &player.0);
    let last_look = own.rfind(|cue| matches!(cue.bare(), Cue::Look(_)));
    match last_look.map(Cue::bare) {
        Some(Cue::Look(direction)) => AskedLook(direction.try_normalize()),
        _ => AskedLook(None),
    }
}

fn copy_settings(game: Res<LocalGame>, mut settings: ResMut<Settings>) {
    settings.set_if_neq(game.settings().clone());
}
