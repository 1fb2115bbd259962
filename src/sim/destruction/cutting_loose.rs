//! When play removes a block, what it held comes out of the terrain and falls.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;
use rand::RngExt;

use super::{
    clump::{Clump, Placed, split},
    groups::{Group, unheld_beside},
    loose::{Fall, Grade},
};
use crate::{
    data::content::BlockId,
    sim::{
        actor::Director,
        clock::{Chance, Tick},
        hooks::{AskMods, MayChange, WhichMayChange},
        journal::{Event, Journal},
        world::{BlockChanged, ChangedBy, Protection, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(cut_loose);
}

/// As a tree does, a group starts to lean towards its cut. Its top moves at this many m/s.
const LEANING_SPEED: f32 = 1.2;

#[derive(bevy::prelude::Event)]
struct CutLoose(Group);

fn by_play(terrain: &Terrain) -> impl Iterator<Item = &BlockChanged> {
    terrain.changes.iter().filter(|change| change.by != ChangedBy::Editor)
}

/// Of the cells that play has emptied in this tick.
fn cuts(terrain: &Terrain) -> impl Iterator<Item = IVec3> {
    let removals = by_play(terrain).filter(|change| terrain.blocks[change.from].is_solid());
    removals.map(|change| change.cell).filter(|&cell| !terrain.block(cell).is_solid())
}

/// Sand falls when what was under it goes, or when it is put on nothing.
pub(super) fn loosen_sand(
    terrain: Res<Terrain>,
    protection: Res<Protection>,
    director: Res<Director>,
    mut commands: Commands,
) {
    let put_down = by_play(&terrain).filter(|change| terrain.blocks[change.to].falls);
    let over_nothing = put_down.map(|change| change.cell - IVec3::Y).filter(|&cell| !terrain.block(cell).is_solid());
    for cut in cuts(&terrain).chain(over_nothing) {
        let column = (1..).map(|up| cut + IVec3::Y * up).map(|cell| (cell, (cell, terrain.get(cell))));
        let is_free = |&(cell, (_, block)): &(_, Placed)| terrain.blocks[block].falls && !protection.covers(cell);
        let grains: Vec<_> = column.take_while(is_free).collect();
        if !grains.is_empty() {
            commands.ask_mods(WhichMayChange(director.0, grains), move |blocks, commands| {
                commands.trigger(CutLoose(Group { blocks, cut }));
            });
        }
    }
}

pub(super) fn loosen_groups(
    terrain: Res<Terrain>,
    protection: Res<Protection>,
    director: Res<Director>,
    mut commands: Commands,
) {
    for group in unheld_beside(&cuts(&terrain).collect::<Vec<_>>(), &terrain, &protection) {
        let cells: Vec<_> = group.blocks.iter().map(|&(cell, _)| cell).collect();
        commands.ask_mods(MayChange(director.0, cells), |allowed, commands| {
            if allowed.is_ok() {
                commands.trigger(CutLoose(group));
            }
        });
    }
}

fn cut_loose(
    request: On<CutLoose>,
    mut terrain: ResMut<Terrain>,
    mut chance: ResMut<Chance>,
    now: Res<Tick>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let Group { blocks, cut } = &request.0;
    // A mod that was asked may have changed some, and a column of sand may be asked for twice.
    let blocks: Vec<_> = blocks.iter().copied().filter(|&(cell, block)| terrain.get(cell) == block).collect();
    blocks.iter().for_each(|&(cell, _)| terrain.set(cell, BlockId::AIR, ChangedBy::Force));
    let (grains, firm): (Vec<Placed>, Vec<Placed>) = blocks.iter().partition(|(_, block)| terrain.blocks[*block].falls);
    let pieces = split(&firm, &[]).into_iter().chain(grains.into_iter().map(|grain| vec![grain]));
    for (clump, pos) in pieces.filter_map(Clump::of) {
        journal.note(Event::Collapse { blocks: clump.blocks().len(), pos });
        let any_way = Vec3::X.rotate_y(chance.random_range(0.0..std::f32::consts::TAU));
        let towards = (cut.as_vec3() - pos).with_y(0.0).normalize_or(any_way);
        let heights = clump.blocks().iter().map(|(cell, _)| clump.place_of(*cell).y.abs());
        let slenderness = heights.fold(0.0, f32::max) / clump.reach();
        let lean = LEANING_SPEED * slenderness / clump.reach();
        let velocity = Velocity::angular(Vec3::Y.cross(towards) * lean);
        let pose = Transform::from_translation(pos);
        commands.trigger(Fall { clump: Arc::new(clump), pose, velocity, grade: Grade::Slab, since: *now, name: None });
    }
}
