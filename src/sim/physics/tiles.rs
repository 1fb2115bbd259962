//! Gives Rapier the terrain around moving bodies, a small tile at a time, within the tick that needs it.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use bevy_rapier3d::{
    parry::shape::{SharedShape, Voxels},
    prelude::*,
};

use super::{before::BeforeStep, groups::TERRAIN};
use crate::sim::{
    clock::{DT, Tick},
    world::{BlockChanged, Terrain, cell_at, cells_in},
};

const TILE: i32 = 16;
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
    let margin = f64::from(before.reach) + 0.5;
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
    for (before, _) in moving().filter(|(before, body)| before.is_changed() || body.is_changed()) {
        for tile in tiles_near(&before) {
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
    let solid = changes.read().filter(|it| terrain.blocks[it.from].solids() != terrain.blocks[it.to].solids());
    let stale: BTreeSet<_> = solid.flat_map(|change| tiles_in(change.cell - 1, change.cell + 1)).collect();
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
    let (corner, mut read) = (tile * TILE, terrain.reader());
    let (mut inside, mut around, mut boxes) = (Vec::new(), Vec::new(), Vec::new());
    for at in cells_in(IVec3::NEG_ONE, IVec3::splat(TILE)) {
        let block = &terrain.blocks[read(corner + at)];
        match (block.is_whole(), at.min_element() >= 0 && at.max_element() < TILE) {
            (true, true) => inside.push(at),
            (true, false) => around.push(at),
            (false, true) => boxes.extend(block.solids().iter().map(|&(low, high)| {
                let half = (high - low).as_vec3() / 2.0;
                (at.as_vec3() + low.as_vec3() + half + 0.5, Quat::IDENTITY, Collider::cuboid(half.x, half.y, half.z))
            })),
            (false, false) => {}
        }
    }
    let cubes = (!inside.is_empty()).then(|| {
        let mut voxels = Voxels::new(Vec3::ONE, &inside);
        // Knowing its neighbours, a tile has no edge at its border for a rolling ball to trip on.
        if !around.is_empty() {
            voxels.combine_voxel_states(&mut Voxels::new(Vec3::ONE, &around), IVec3::ZERO);
        }
        Collider::from(SharedShape::new(voxels))
    });
    let colliders = cubes.into_iter().chain((!boxes.is_empty()).then(|| Collider::compound(boxes)));
    let place = (Transform::from_translation(corner.as_vec3() - 0.5), CollisionGroups::new(TERRAIN, Group::ALL));
    colliders.map(|collider| commands.spawn((collider, place)).id()).collect()
}
