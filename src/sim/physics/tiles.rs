//! Gives Rapier the terrain around moving bodies, a small tile at a time, within the tick that needs it.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;

use super::{
    before::BeforeStep,
    groups::TERRAIN,
    voxels::{TILE, colliders},
};
use crate::sim::{
    clock::{DT, Tick},
    world::{BlockChanged, Terrain, cell_at, cells_in},
};

/// Tiles that no body is near are let go once in this many ticks.
const SWEEP_TICKS: u64 = 300;

/// The colliders of each tile that has been laid. A tile of air has none.
#[derive(Resource, Default)]
pub(super) struct Tiles(BTreeMap<[i32; 3], Vec<Entity>>);

fn tiles_in(low: IVec3, high: IVec3) -> impl Iterator<Item = [i32; 3]> {
    cells_in(low >> TILE.ilog2(), high >> TILE.ilog2()).map(|tile| tile.to_array())
}

/// The tiles that a body can touch in the coming step. Past its first few metres the guard stands in.
fn tiles_near(before: &BeforeStep) -> impl Iterator<Item = [i32; 3]> {
    let from = before.pose.translation.as_dvec3();
    let to = from + (before.velocity.as_dvec3() * DT).clamp_length_max(4.0);
    let margin = before.sweep().as_dvec3() + 0.5;
    tiles_in(cell_at(from.min(to) - margin), cell_at(from.max(to) + margin))
}

pub(super) fn lay(
    bodies: Query<(Ref<BeforeStep>, Ref<RigidBody>)>,
    terrain: Res<Terrain>,
    now: Res<Tick>,
    mut tiles: ResMut<Tiles>,
    mut commands: Commands,
) {
    let moving = || bodies.iter().filter(|(_, body)| **body == RigidBody::Dynamic);
    let mut last = None;
    for (before, _) in moving().filter(|(before, body)| before.is_changed() || body.is_changed()) {
        // In a pile, one body after another needs the same tile.
        for tile in tiles_near(&before).filter(|&tile| last.replace(tile) != Some(tile)) {
            tiles.0.entry(tile).or_insert_with(|| spawn(tile.into(), &terrain, &mut commands));
        }
    }
    if now.0.is_multiple_of(SWEEP_TICKS) {
        let needed: BTreeSet<_> = moving().flat_map(|(before, _)| tiles_near(before.into_inner())).collect();
        let unneeded = tiles.0.extract_if(.., |tile, _| !needed.contains(tile));
        unneeded.flat_map(|(_, colliders)| colliders).for_each(|collider| commands.entity(collider).despawn());
    }
}

pub(super) fn rebuild(
    mut changes: MessageReader<BlockChanged>,
    mut bodies: Query<(&BeforeStep, &mut Sleeping)>,
    terrain: Res<Terrain>,
    mut tiles: ResMut<Tiles>,
    mut commands: Commands,
) {
    let felt = |block| (terrain.blocks[block].solids(), terrain.blocks[block].is_liquid());
    let changes = changes.read().filter(|change| felt(change.from) != felt(change.to));
    let stale: BTreeSet<_> = changes.flat_map(|change| tiles_in(change.cell - 1, change.cell + 1)).collect();
    if stale.is_empty() {
        return;
    }
    for tile in &stale {
        if let Some(colliders) = tiles.0.get_mut(tile) {
            colliders.drain(..).for_each(|collider| commands.entity(collider).despawn());
            *colliders = spawn((*tile).into(), &terrain, &mut commands);
        }
    }
    for (before, mut sleep) in &mut bodies {
        if sleep.sleeping && tiles_near(before).any(|tile| stale.contains(&tile)) {
            sleep.sleeping = false;
        }
    }
}

fn spawn(tile: IVec3, terrain: &Terrain, commands: &mut Commands) -> Vec<Entity> {
    let corner = Transform::from_translation((tile * TILE).as_vec3() - 0.5);
    // Against the terrain, a prop has exactly its own friction.
    let grip = Friction { coefficient: 1.0, combine_rule: CoefficientCombineRule::Multiply };
    let place = (corner, grip, CollisionGroups::new(TERRAIN, Group::ALL));
    colliders(tile, terrain).into_iter().map(|collider| commands.spawn((collider, place)).id()).collect()
}
