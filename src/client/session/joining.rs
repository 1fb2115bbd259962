//! Goes from the local game to a server's, and back.

use bevy::prelude::*;

use super::{
    game::{LocalGame, Step},
    guest::{Arriving, Guest},
    last_shot::LastShot,
    playing::Playing,
    replaying::end_replay,
};
use crate::{
    client::{
        company::{Attempt, Company, Link, Meet, Outcome},
        draft::Draft,
        notices::Notices,
        open::world_from_the_playground,
        playing_as::PlayingAs,
        preferences::Preferences,
        profile::Profile,
        screen::Screen,
    },
    data::{
        scene::{Cue, LoadedScene, Scene},
        settings::Settings,
    },
    mods::Report,
    net::{Progress, Remote},
    opening::{Opening, Script},
    view::Happened,
};

pub(super) fn plugin(app: &mut App) {
    let systems = (connect_or_cancel, arrive.run_if(resource_exists::<Arriving>), leave);
    app.add_systems(Update, systems.chain().in_set(Step::Join));
}

fn connect_or_cancel(mut requests: MessageReader<Meet>, mut company: ResMut<Company>, mut commands: Commands) {
    for request in requests.read() {
        match request {
            Meet::Join(joining) if !company.is_shared() => {
                let (address, name) = (joining.address.clone(), joining.name.clone());
                company.attempt = Some(Attempt { address: address.clone(), name, outcome: Outcome::Connecting });
                commands.insert_resource(Arriving { remote: Remote::connect(joining.clone()), address });
            }
            Meet::CancelJoining => {
                company.attempt = None;
                commands.remove_resource::<Arriving>();
            }
            _ => {}
        }
    }
}

fn arrive(
    mut arriving: ResMut<Arriving>,
    real: Res<Time<Real>>,
    mut company: ResMut<Company>,
    mut happened: MessageWriter<Happened>,
    mut commands: Commands,
) {
    let outcome = match (arriving.remote.update(real.delta()), arriving.remote.progress()) {
        (Ok(_), Progress::Connecting) => Outcome::Connecting,
        (Ok(_), Progress::Loading) => Outcome::Loading,
        (Ok(events), Progress::In) => {
            happened.write_batch(events);
            return commands.queue(move_in);
        }
        (Err(cause), _) => {
            commands.remove_resource::<Arriving>();
            Outcome::Failed(cause)
        }
    };
    if let Some(attempt) = &mut company.attempt {
        attempt.outcome = outcome;
    }
}

/// Saves and closes the local game, and puts the server's in its place.
fn move_in(client: &mut World) {
    let Some(mut arriving) = client.remove_resource::<Arriving>() else { return };
    if let Some(mut local) = client.remove_resource::<LocalGame>() {
        let trouble = local.finish().err().map(|error| error.to_string());
        client.resource_mut::<Notices>().note("saving", trouble);
    }
    let mut profile = client.resource_mut::<Profile>();
    profile.note_visit(&arriving.address);
    if let Some(shirt) = profile.shirt {
        arriving.remote.give(Cue::Shirt(shirt));
    }

    let before = client.resource::<Draft>();
    let draft = blank_draft(before.revision + 1);
    let guest = Guest::new(arriving, before.opening.clone(), client.resource::<Settings>());
    client.insert_resource(PlayingAs(guest.remote.name().clone()));
    client.insert_resource(guest);
    client.insert_resource(draft);
    client.insert_resource(Company { link: Link::Joined(Vec::new()), ..default() });
    client.insert_resource(Report::default());
    client.insert_resource(LastShot::default());
    client.insert_resource(Screen::Play);
    end_replay(client);
}

/// It names no file, so nothing that happens on the server is written to one.
fn blank_draft(revision: u64) -> Draft {
    let loaded = LoadedScene::of(Scene::default());
    let opening = Opening { script: Script::Draft(Box::new(loaded.clone())), world: None };
    Draft { loaded, opening, revision }
}

fn leave(
    mut requests: MessageReader<Meet>,
    guest: Option<Res<Guest>>,
    draft: Res<Draft>,
    preferences: Res<Preferences>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let is_asked = requests.read().filter(|request| matches!(request, Meet::Leave)).count() > 0;
    let Some(guest) = guest.filter(|_| is_asked) else { return };
    // Another window may have opened their world in the meantime.
    let opened = notices.about("opening", |problems| {
        let mut open = |opening: Opening| {
            preferences.sources.open(&opening, problems).map(|(game, scene)| Playing::new(game, scene, opening))
        };
        open(guest.home.clone()).or_else(|_| open(world_from_the_playground(None)))
    });
    if let Some(mut next) = opened {
        next.draft.revision = draft.revision + 1;
        commands.queue(|client: &mut World| next.install(client));
    }
}
