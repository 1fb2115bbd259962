//! Goes from one game to another.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    game::{LocalGame, Step},
    pace::Pace,
    playing::Playing,
};
use crate::{
    client::{
        company::Company,
        differences::{definition_cues, setting_cues},
        draft::Draft,
        notices::Notices,
        open::Open,
        playing_as::PlayingAs,
        preferences::Preferences,
        screen::{Page, Screen},
    },
    stage::Game,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Open>().add_systems(Update, open.in_set(Step::Replace));
}

#[derive(SystemParam)]
struct PresentGame<'w> {
    /// A guest has none.
    game: Option<ResMut<'w, LocalGame>>,
    company: Res<'w, Company>,
    draft: ResMut<'w, Draft>,
    pace: Res<'w, Pace>,
    player: Res<'w, PlayingAs>,
}

impl PresentGame<'_> {
    fn close(&mut self, notices: &mut Notices) {
        if let Some(game) = &mut self.game {
            notices.note("saving", game.finish().err().map(|error| error.to_string()));
        }
    }

    /// Lets the workshop go on in the next game as it was in this one.
    fn hand_over(&self, next: &mut Playing, seeking: f64) {
        next.pace =
            Pace { seeking: Some(seeking), is_paused: self.pace.is_paused, speed: self.pace.speed, ..default() };
        if next.draft.loaded.scene.players.iter().any(|entry| entry.name == self.player.0) {
            next.player = self.player.clone();
        }
        if let Some(local) = &self.game {
            copy_rules(&local.game, &mut next.game);
        }
    }
}

fn copy_rules(from: &Game, to: &mut Game) {
    let settings = setting_cues(to.settings(), from.settings());
    let definitions = definition_cues(to.content(), from.content());
    for cue in settings.into_iter().chain(definitions) {
        to.give(cue);
    }
}

fn open(
    mut requests: MessageReader<Open>,
    mut present: PresentGame,
    preferences: Res<Preferences>,
    mut screen: ResMut<Screen>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let Some(Open { opening, at }) = requests.read().last() else { return };
    if at.is_some() && present.company.is_shared() {
        return notices.say("A shared game cannot be paused, slowed or started again.");
    }
    // A world is locked while it is open, to this game too.
    let is_same_world = opening.world.is_some() && opening.world == present.draft.opening.world;
    if is_same_world {
        present.close(&mut notices);
        present.draft.opening.world = None;
    }
    let Some((game, scene)) = notices.about("opening", |problems| preferences.sources.open(opening, problems)) else {
        return notices.note("unsaved", is_same_world.then(|| "This game is no longer being saved.".to_owned()));
    };
    notices.note("unsaved", None);
    present.close(&mut notices);

    let mut next = Playing::new(game, scene, opening.clone());
    next.draft.revision = present.draft.revision + 1;
    match *at {
        Some(seconds) => present.hand_over(&mut next, seconds),
        None if matches!(*screen, Screen::Workshop | Screen::Menu(Page::Mods)) => {}
        None => *screen = Screen::Play,
    }
    commands.queue(|client: &mut World| next.install(client));
}
