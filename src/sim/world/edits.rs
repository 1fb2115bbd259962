//! Tells the rest of the game which blocks changed.

use bevy::prelude::*;

use super::terrain::{BlockChanged, Terrain};
use crate::sim::{
    intent::Dispatch,
    journal::{Event, Journal},
    phase::Phase,
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<BlockChanged>().init_resource::<ChangesNoted>().add_systems(
        FixedUpdate,
        (
            note_changes.after(Dispatch).in_set(Phase::Intents),
            (note_changes, send_changes).chain().in_set(AnnounceEdits).in_set(Phase::WorldEdits),
        ),
    );
}

/// After this, the tick's changes are [`BlockChanged`] messages.
#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct AnnounceEdits;

/// How many of this tick's changes are in the journal. Those of intents go there before time passes.
#[derive(Resource, Default)]
struct ChangesNoted(usize);

fn note_changes(terrain: Res<Terrain>, mut noted: ResMut<ChangesNoted>, mut journal: Journal) {
    for change in &terrain.changes[noted.0..] {
        let [from, to] = [change.from, change.to].map(|block| terrain.blocks[block].name.clone());
        journal.note(Event::Block { cell: change.cell, from, to });
    }
    noted.0 = terrain.changes.len();
}

fn send_changes(
    mut terrain: ResMut<Terrain>,
    mut noted: ResMut<ChangesNoted>,
    mut messages: MessageWriter<BlockChanged>,
) {
    if !terrain.changes.is_empty() {
        messages.write_batch(std::mem::take(&mut terrain.changes));
    }
    noted.0 = 0;
}
