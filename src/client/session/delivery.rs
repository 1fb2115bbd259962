//! Hands the outbox's cues to the game, in the name of the local player.

use bevy::prelude::*;

use super::game::{LocalGame, Step};
use crate::client::{
    draft::Draft,
    outbox::{Outbox, Outgoing},
    playing_as::{PlayAs, PlayingAs},
    shown::ViewReplaced,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Outbox>().add_message::<PlayAs>();
    app.add_systems(Update, (deliver_cues, change_player).chain().in_set(Step::Deliver));
}

fn deliver_cues(
    mut outbox: ResMut<Outbox>,
    player: Res<PlayingAs>,
    mut game: ResMut<LocalGame>,
    mut draft: ResMut<Draft>,
) {
    for Outgoing { cue, actor, is_edit } in outbox.take() {
        if is_edit {
            draft.absorb(&cue);
        }
        game.give(cue.by(actor.as_ref().unwrap_or(&player.0)));
    }
}

fn change_player(
    mut requests: MessageReader<PlayAs>,
    mut player: ResMut<PlayingAs>,
    mut replaced: MessageWriter<ViewReplaced>,
) {
    if let Some(PlayAs(name)) = requests.read().last()
        && player.set_if_neq(PlayingAs(name.clone()))
    {
        replaced.write(ViewReplaced);
    }
}
