//! Tells the player when a world cannot be saved, and saves it for the last time at the end.

use bevy::prelude::*;

use super::game::{LocalGame, Step};
use crate::client::notices::Notices;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, report_trouble.after(Step::Replace));
    app.add_systems(Last, close_game.after(bevy::window::ExitSystems));
}

fn report_trouble(game: Res<LocalGame>, mut reported: Local<Option<String>>, mut notices: ResMut<Notices>) {
    let trouble = game.save_trouble().map(|error| error.to_string());
    if trouble != *reported {
        notices.note("saving", trouble.clone());
        *reported = trouble;
    }
}

fn close_game(mut game: ResMut<LocalGame>, mut exits: ResMut<Messages<AppExit>>) {
    if !exits.is_empty()
        && let Err(cause) = game.close()
    {
        error!("{cause}");
        exits.write(AppExit::error());
    }
}
