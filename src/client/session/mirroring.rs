//! Copies the view of the game, or of its replay, into the client's world.

use bevy::prelude::*;

use super::{
    game::{LocalGame, Step},
    guest::Guest,
    pace::Pace,
    replaying::ReplayGame,
};
use crate::{
    client::{
        playing_as::PlayingAs,
        shown::{AskedLook, PictureTime, ViewReplaced},
    },
    data::{scene::Cue, settings::Settings},
    net::Remote,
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
    if client.contains_resource::<ReplayGame>() {
        show_replay(client);
    } else if client.contains_resource::<Guest>() {
        client.resource_scope(|client, mut guest: Mut<Guest>| show_remote(&mut guest.remote, client));
    } else {
        let blend = client.resource::<Pace>().blend();
        client.resource_scope(|client, mut local: Mut<LocalGame>| show(&mut local.game, blend, client));
    }
}

/// Nothing judges a replay, but the goals stay marked in it.
fn show_replay(client: &mut World) {
    let challenge = client.remove_resource::<ChallengeStatus>();
    client.resource_scope(|client, mut replay: Mut<ReplayGame>| {
        let blend = replay.pace.blend();
        show(&mut replay.game, blend, client);
    });
    if let Some(challenge) = challenge {
        client.insert_resource(challenge);
    }
}

fn show(game: &mut Game, blend: f64, client: &mut World) {
    let player = client.resource::<PlayingAs>().clone();
    client.resource_scope(|client, mut mirror: Mut<ViewMirror>| mirror.0.copy(game, client, &player.0));
    *client.resource_mut::<PictureTime>() = PictureTime::new(game.now(), blend, game.seconds());
    *client.resource_mut::<AskedLook>() = asked_look(game.pending(), &player);
}

fn show_remote(remote: &mut Remote, client: &mut World) {
    let player = remote.name().clone();
    client.resource_scope(|client, mut mirror: Mut<ViewMirror>| mirror.0.copy(remote.view(), client, &player));
    *client.resource_mut::<PictureTime>() = PictureTime::new(remote.now(), remote.blend(), remote.seconds());
    *client.resource_mut::<AskedLook>() = last_look(remote.pending().iter());
}

fn asked_look(pending: &[Cue], player: &PlayingAs) -> AskedLook {
    let usual = PlayingAs::default();
    last_look(pending.iter().filter(|cue| cue.actor().unwrap_or(&usual.0) == &player.0))
}

fn last_look<'a>(mut cues: impl DoubleEndedIterator<Item = &'a Cue>) -> AskedLook {
    match cues.rfind(|cue| matches!(cue.bare(), Cue::Look(_))).map(Cue::bare) {
        Some(Cue::Look(direction)) => AskedLook(direction.try_normalize()),
        _ => AskedLook(None),
    }
}

fn copy_settings(game: Option<Res<LocalGame>>, guest: Option<Res<Guest>>, mut settings: ResMut<Settings>) {
    if let Some(game) = game {
        settings.set_if_neq(game.settings().clone());
    } else if let Some(guest) = guest {
        settings.set_if_neq(guest.settings());
    }
}
