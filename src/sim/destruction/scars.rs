//! Remembers what force has done to blocks, so that it can be undone.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    flowing::{Stirred, Stirring},
    loose::Loose,
};
use crate::{
    data::{Name, limits, settings::Settings},
    sim::{
        actor::Actors,
        item::Drops,
        phase::Phase,
        world::{BlockChanged, ChangedBy, Protection, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Scars>().add_observer(undo);
    app.add_systems(FixedUpdate, remember.after(Stirring).in_set(Phase::WorldEdits));
}

/// What each cell held before force first changed it. A clone is a cheap snapshot.
#[derive(Resource, Debug, Clone, Default, Serialize, Deserialize)]
#[serde(from = "Vec<([i32; 3], Name)>", into = "Vec<([i32; 3], Name)>")]
pub struct Scars(Arc<BTreeMap<[i32; 3], Name>>);

impl From<Vec<([i32; 3], Name)>> for Scars {
    fn from(cells: Vec<([i32; 3], Name)>) -> Self {
        Self(Arc::new(cells.into_iter().collect()))
    }
}

impl From<Scars> for Vec<([i32; 3], Name)> {
    fn from(scars: Scars) -> Self {
        Arc::unwrap_or_clone(scars.0).into_iter().collect()
    }
}

/// Puts the blocks back, but for those that are protected from the actor, and clears away what had come out of them.
#[derive(EntityEvent)]
pub struct UndoDamage {
    #[event_target]
    pub actor: Entity,
}

fn remember(mut changes: MessageReader<BlockChanged>, terrain: Res<Terrain>, mut scars: ResMut<Scars>) {
    for change in changes.read() {
        let (cell, [from, to]) = (change.cell.to_array(), [change.from, change.to].map(|it| &terrain.blocks[it].name));
        match (scars.0.get(&cell), change.by) {
            (None, ChangedBy::Force) if scars.0.len() < limits::SCARS => {
                _ = Arc::make_mut(&mut scars.0).insert(cell, from.clone())
            }
            (Some(first), by) if by != ChangedBy::Force || first == to => _ = Arc::make_mut(&mut scars.0).remove(&cell),
            _ => {}
        }
    }
}

#[expect(clippy::too_many_arguments, reason = "an observer names all that it reads")]
fn undo(
    request: On<UndoDamage>,
    falling: Query<Entity, With<Loose>>,
    actors: Actors,
    protection: Res<Protection>,
    settings: Res<Settings>,
    scars: Res<Scars>,
    mut terrain: ResMut<Terrain>,
    mut stirred: ResMut<Stirred>,
    mut drops: ResMut<Drops>,
    mut commands: Commands,
) {
    falling.iter().for_each(|body| commands.entity(body).despawn());
    drops.clear_rubble();
    // These have been changed since the scars were last brought up to date.
    let newer: HashSet<_> = terrain.changes.iter().map(|change| change.cell).collect();
    let player = actors.name(request.actor);
    let cells = scars.0.iter().map(|(&cell, name)| (IVec3::from(cell), name));
    let cells: Vec<_> =
        cells.filter(|(cell, _)| protection.allow(player.as_deref(), *cell).is_ok() && !newer.contains(cell)).collect();
    for &(cell, name) in &cells {
        if let Ok(block) = terrain.id_or_placeholder(name) {
            terrain.set(cell, block, ChangedBy::Editor);
        }
    }
    // Water runs back into what was dug by hand, and lies still elsewhere.
    let is_dug = |&cell: &IVec3| settings.destruction && terrain.is_dug_out(cell);
    *stirred = cells.iter().map(|&(cell, _)| cell).filter(is_dug).collect();
}
