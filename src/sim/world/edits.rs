//! Tells the rest of the game which blocks changed.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::terrain::{BlockChanged, Terrain};
use crate::{
    data::content::Bounds,
    sim::{
        intent::Dispatch,
        journal::{Event, Journal},
        phase::Phase,
    },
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

/// Where blocks have been built since a system last asked.
#[derive(SystemParam)]
pub struct NewSolids<'w, 's> {
    changes: MessageReader<'w, 's, BlockChanged>,
    terrain: Res<'w, Terrain>,
}

impl NewSolids<'_, '_> {
    /// One box around them all.
    pub fn bounds(&mut self) -> Option<Bounds> {
        let built = self.changes.read().filter(|change| self.terrain.blocks[change.to].is_solid());
        let boxes = built.map(|change| (change.cell.as_dvec3() - 0.5, change.cell.as_dvec3() + 0.5));
        boxes.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }
}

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
