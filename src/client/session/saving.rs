//! Keeps a world saved while its time stands still and at the end, and tells the player when it cannot be.

use bevy::prelude::*;

use super::game::{LocalGame, Step};
use crate::client::notices::Notices;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (autosave, report_trouble).chain().run_if(resource_exists::<LocalGame>).after(Step::Tick));
    app.add_systems(Last, close_game.run_if(resource_exists::<LocalGame>).after(bevy::window::ExitSystems));
}

fn autosave(mut game: ResMut<LocalGame>, real: Res<Time<Real>>) {
    game.save_if_overdue(real.delta());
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
        && let Err(cause) = game.finish()
    {
        error!("{cause}");
        exits.write(AppExit::error());
    }
}
