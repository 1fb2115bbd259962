//! Plants and torches come off, as drops, when the block that holds them goes.

use bevy::prelude::*;

use super::drops::{Drop, Drops};
use crate::{
    data::content::{BlockShape, Mount},
    sim::{
        clock::Tick,
        phase::Phase,
        world::{AnnounceEdits, ChangedBy, SIDES, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        FixedUpdate,
        drop_the_unsupported.in_set(DropUnsupported).before(AnnounceEdits).in_set(Phase::WorldEdits),
    );
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct DropUnsupported;

/// The side of a plant or torch on which it is held, if it is.
pub fn support(shape: &BlockShape, is_solid: impl Fn(IVec3) -> bool) -> Option<IVec3> {
    let sides: &[IVec3] = match shape {
        BlockShape::Torch(Mount::Wall) => &[IVec3::X, IVec3::NEG_X, IVec3::Z, IVec3::NEG_Z],
        BlockShape::Torch(Mount::Ceiling) => &[IVec3::Y],
        BlockShape::Dart => &SIDES,
        _ => &[IVec3::NEG_Y],
    };
    sides.iter().copied().find(|&side| is_solid(side))
}

fn drop_the_unsupported(mut terrain: ResMut<Terrain>, mut drops: ResMut<Drops>, now: Res<Tick>) {
    let gone =
        terrain.changes.iter().filter(|it| terrain.blocks[it.from].is_solid() && !terrain.blocks[it.to].is_solid());
    let gone: Vec<_> = gone.map(|change| (change.cell, change.by)).collect();
    for (cell, side, by) in gone.into_iter().flat_map(|(cell, by)| SIDES.map(|side| (cell - side, side, by))) {
        let block = terrain.block(cell);
        let hung_on_it = block.needs_support() && support(&block.shape, |towards| towards == side).is_some();
        if hung_on_it && support(&block.shape, |towards| terrain.block(cell + towards).is_solid()).is_none() {
            for stack in terrain.dig(cell, by) {
                let rubble = if by == ChangedBy::Force { stack.count } else { 0 };
                drops.add(Drop { rubble, ..Drop::falling(stack, cell.as_dvec3(), default(), *now) });
            }
        }
    }
}
