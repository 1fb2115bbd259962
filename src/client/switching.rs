//! Goes from one game to another, and sees that each is saved.

use bevy::prelude::*;

use super::{
    Frame, Playing, Preferences,
    notices::Notices,
    screen::{Page, Screen},
};
use crate::{
    data::{
        content::Content,
        scene::Cue,
        settings::{SettingChanges, Settings},
    },
    opening::{Opening, Script},
    stage::save::Writer,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Open>().add_systems(Update, (open, watch_saves).chain().in_set(Frame::Switch));
    app.add_systems(Last, close.after(bevy::window::ExitSystems));
}

/// A game that cannot be opened leaves the present one running.
#[derive(Message)]
pub struct Open {
    pub opening: Opening,
    /// The time to run it to. With one, the workshop stays open and keeps its changes to settings, bows and arrows.
    pub at: Option<f64>,
}

impl Open {
    /// The same scene from its start, for the player to play.
    pub fn retry(playing: &Playing) -> Self {
        Self::scene(match playing.opening.script.clone() {
            Script::Solution(file) => Script::File(file),
            script => script,
        })
    }

    pub fn scene(script: Script) -> Self {
        Self { opening: Opening { script, world: None }, at: None }
    }
}

/// The cues that give `old` the bows and arrows of `new`.
pub(super) fn redefinitions(old: &Content, new: &Content) -> Vec<Cue> {
    let cues = new.items.iter().flat_map(|(name, item)| {
        let arrow =
            item.arrow.clone().filter(|own| Some(own) != old.arrow(name)).map(|it| Cue::Arrow(name.clone(), it));
        arrow
            .into_iter()
            .chain(item.bow.clone().filter(|own| Some(own) != old.bow(name)).map(|it| Cue::Bow(name.clone(), it)))
    });
    cues.collect()
}

pub(super) fn resettings(old: &Settings, new: &Settings) -> Vec<Cue> {
    SettingChanges::between(old, new).iter().map(|(key, text)| Cue::Set(key.to_owned(), text.to_owned())).collect()
}

fn open(
    mut opens: MessageReader<Open>,
    mut playing: ResMut<Playing>,
    preferences: Res<Preferences>,
    mut screen: ResMut<Screen>,
    mut notices: ResMut<Notices>,
) {
    let Some(Open { opening, at }) = opens.read().last() else { return };
    // A world is locked while it is open, to this game too.
    let was_closed = opening.world.is_some() && opening.world == playing.opening.world;
    if was_closed {
        notices.note("saving", playing.game.close().err());
        playing.opening.world = None;
    }
    let Some((game, scene)) = notices.about("opening", |problems| preferences.sources.open(opening, problems)) else {
        return notices.note("unsaved", was_closed.then(|| "This game is no longer being saved.".to_owned()));
    };
    notices.note("unsaved", None);
    notices.note("saving", playing.game.close().err());
    let old = std::mem::replace(&mut *playing, Playing::new(game, scene, opening.clone()));
    playing.edits = old.edits + 1;
    if at.is_none() {
        *screen = if matches!(*screen, Screen::Workshop | Screen::Menu(Page::Mods)) { *screen } else { Screen::Play };
        return;
    }
    let kept =
        [resettings(playing.settings(), old.settings()), redefinitions(playing.game.resource(), old.game.resource())];
    kept.into_iter().flatten().for_each(|cue| playing.give(cue));
    (playing.seeking, playing.is_paused, playing.speed) = (*at, old.is_paused, old.speed);
}

fn watch_saves(playing: Res<Playing>, mut last: Local<Option<String>>, mut notices: ResMut<Notices>) {
    let trouble = playing.game.get_resource::<Writer>().and_then(Writer::trouble);
    if trouble != *last {
        notices.note("saving", trouble.clone());
        *last = trouble;
    }
}

fn close(mut playing: ResMut<Playing>, mut exits: ResMut<Messages<AppExit>>) {
    if !exits.is_empty()
        && let Err(cause) = playing.game.close()
    {
        error!("{cause}");
        exits.write(AppExit::error());
    }
}
