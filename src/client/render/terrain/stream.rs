//! Keeps the chunks around the camera meshed, and lets the rest go.

use std::{collections::HashMap, sync::Arc};

use bevy::{
    ecs::system::SystemParam,
    light::NotShadowCaster,
    math::DVec3,
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, block_on},
};

use super::{Meshed, Mesher, Skin, light::LightGrid};
use crate::{
    client::{
        Frame, Playing,
        camera::View,
        render::{
            Textures,
            geometry::Light,
            surface::{Finish, Surfaces},
        },
    },
    data::settings::Settings,
    sim::world::{CHUNK, Terrain, cell_at, cells_in, chunk_of},
};

pub(in crate::client::render) fn plugin(app: &mut App) {
    app.init_resource::<Scenery>()
        .add_systems(Update, (stream, follow_origin).chain().after(Frame::Aim).before(Frame::Draw));
}

/// Chunks within this many metres are meshed in full, and are the only ones under the ground that are meshed at all.
const NEAR: f64 = 36.0;
/// A chunk keeps its mesh until it is this much further away than where it would get one.
const SLACK: f64 = 12.0;
const MOST_TASKS: usize = 24;
/// Chunks that an edit may remesh within the frame.
const MOST_AT_ONCE: usize = 8;
/// Cells that light travels.
const LIGHT_REACH: i32 = 15;

#[derive(Resource, Default)]
pub struct Scenery {
    mesher: Option<Mesher>,
    pieces: HashMap<IVec3, Piece>,
    /// Each chunk that is to be meshed and whether in full, with the nearest last.
    wanted: Vec<(IVec3, bool)>,
    tasks: HashMap<IVec3, (bool, Task<Meshed>)>,
    /// The eye and the range for which `wanted` was worked out.
    planned: Option<(DVec3, u32)>,
}

struct Piece {
    entities: Vec<Entity>,
    light: Option<LightGrid>,
    is_near: bool,
    is_stale: bool,
}

/// The lowest corner of a chunk's mesh, in the world.
#[derive(Component)]
struct Corner(DVec3);

fn distance(eye: DVec3, chunk: IVec3) -> f64 {
    let low = (chunk * CHUNK).as_dvec3() - 0.5;
    eye.distance(eye.clamp(low, low + f64::from(CHUNK)))
}

impl Scenery {
    pub fn is_whole(&self) -> bool {
        self.planned.is_some() && self.wanted.is_empty() && self.tasks.is_empty()
    }

    /// Far from the camera, everything is in daylight.
    pub(in crate::client::render) fn light_at(&self, point: DVec3) -> Light {
        let cell = cell_at(point);
        let grid = self.pieces.get(&chunk_of(cell)).and_then(|piece| piece.light.as_ref());
        grid.map_or(Light::DAY, |grid| Light::of_cell(grid.at(cell & (CHUNK - 1))))
    }

    /// Takes up the terrain as it now is, and returns the chunks in which that shows at once.
    fn follow(&mut self, terrain: &Terrain, textures: &mut Textures) -> Vec<IVec3> {
        let same_blocks =
            |old: &Terrain| Arc::ptr_eq(&old.blocks, &terrain.blocks) || old.blocks.all() == terrain.blocks.all();
        let Some(mesher) = self.mesher.as_mut().filter(|it| it.terrain.is_kin(terrain) && same_blocks(&it.terrain))
        else {
            let skins = terrain.blocks.all().iter().skip(1).map(|block| Skin::of(block, textures));
            let skins = [Skin::default()].into_iter().chain(skins).collect();
            self.mesher = Some(Mesher { terrain: terrain.clone(), skins, surveys: default() });
            self.outdate(|_| true);
            return Vec::new();
        };
        let old = std::mem::replace(&mut mesher.terrain, terrain.clone());
        let mut touched = Vec::new();
        for (low, high) in changed_boxes(&old, terrain) {
            let (first, last) = (chunk_of(low - LIGHT_REACH).with_y(i32::MIN), chunk_of(high + LIGHT_REACH));
            self.outdate(|at| at.clamp(first, last) == at);
            touched.extend(cells_in(chunk_of(low - 1), chunk_of(high + 1)));
        }
        touched.sort_by_key(IVec3::to_array);
        touched.dedup();
        touched
    }

    fn outdate(&mut self, is_affected: impl Fn(IVec3) -> bool) {
        self.pieces.iter_mut().for_each(|(&at, piece)| piece.is_stale |= is_affected(at));
        self.tasks.retain(|&at, _| !is_affected(at));
        self.planned = None;
    }

    fn plan(&mut self, terrain: &Terrain, eye: DVec3, range: u32, commands: &mut Commands) {
        let (centre, reach) = (chunk_of(cell_at(eye)), range as i32 / CHUNK + 1);
        let range_for = |at: IVec3| if at.y >= -1 { f64::from(range) } else { NEAR };
        let gone = self.pieces.extract_if(|&at, _| distance(eye, at) > range_for(at) + SLACK);
        gone.flat_map(|(_, piece)| piece.entities).for_each(|entity| commands.entity(entity).despawn());
        let columns = cells_in((centre - reach).with_y(0), (centre + reach).with_y(0));
        let chunks = columns.flat_map(|column| {
            let levels =
                terrain.levels(column.xz(), centre.y - reach).skip_while(move |&level| level > centre.y + reach);
            levels.map(move |level| column.with_y(level))
        });
        let wanted =
            chunks.filter(|&at| distance(eye, at) <= range_for(at) && !self.tasks.contains_key(&at)).filter_map(|at| {
                let piece = self.pieces.get(&at);
                let is_near = distance(eye, at) <= NEAR + if piece.is_some_and(|it| it.is_near) { SLACK } else { 0.0 };
                piece.is_none_or(|piece| piece.is_stale || piece.is_near != is_near).then_some((at, is_near))
            });
        self.wanted = wanted.collect();
        self.wanted.sort_by(|a, b| distance(eye, b.0).total_cmp(&distance(eye, a.0)));
        self.mesher.iter().for_each(|mesher| mesher.surveys.keep_near(centre, reach + 1));
        self.planned = Some((eye, range));
    }
}

/// The box around the cells that differ, for each chunk in which any do.
fn changed_boxes(old: &Terrain, new: &Terrain) -> Vec<(IVec3, IVec3)> {
    if old.shares_edits_with(new) {
        return Vec::new();
    }
    let mut edited: Vec<_> = old.edited_chunks().chain(new.edited_chunks()).map(|(at, _)| at).collect();
    edited.sort_by_key(IVec3::to_array);
    edited.dedup();
    let changed = edited
        .into_iter()
        .map(|at| (at * CHUNK, old.chunk(at), new.chunk(at)))
        .filter(|(_, old, new)| !old.is_same(new));
    let boxes = changed.filter_map(|(low, old, new)| {
        let cells = cells_in(low, low + (CHUNK - 1)).filter(|&cell| old.get(cell) != new.get(cell));
        cells.map(|cell| (cell, cell)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    });
    boxes.collect()
}

#[derive(SystemParam)]
struct Stagehand<'w, 's> {
    view: Res<'w, View>,
    surfaces: Res<'w, Surfaces>,
    meshes: ResMut<'w, Assets<Mesh>>,
    commands: Commands<'w, 's>,
}

impl Stagehand<'_, '_> {
    fn put_up(&mut self, scenery: &mut Scenery, at: IVec3, is_near: bool, meshed: Meshed) {
        let corner = (at * CHUNK).as_dvec3() - 0.5;

        let parts = [
            (meshed.solid, Finish::Solid, true),
            (meshed.leaves, Finish::Cutout, true),
            (meshed.cutout, Finish::Cutout, false),
            (meshed.water, Finish::Water, false),
        ];
        let entities =
            parts.into_iter().filter(|(geometry, ..)| !geometry.is_empty()).map(|(geometry, finish, casts)| {
                let (bounds, mesh) = (geometry.bounds(), Mesh3d(self.meshes.add(geometry.into_mesh())));
                let place = (Corner(corner), Transform::from_translation(self.view.local(corner)), bounds);
                self.commands.spawn((mesh, self.surfaces.of(finish), place)).insert_if(NotShadowCaster, || !casts).id()
            });
        let piece = Piece { entities: entities.collect(), light: meshed.light, is_near, is_stale: false };
        let old = scenery.pieces.insert(at, piece).into_iter().flat_map(|old| old.entities);
        old.for_each(|entity| self.commands.entity(entity).despawn());
    }
}

fn stream(
    playing: Res<Playing>,
    settings: Res<Settings>,
    scenery: ResMut<Scenery>,
    mut textures: ResMut<Textures>,
    mut hand: Stagehand,
) {
    let (scenery, terrain, eye) = (scenery.into_inner(), playing.shown().resource::<Terrain>(), hand.view.eye);
    let touched = scenery.follow(terrain, &mut textures);
    let Some(mesher) = scenery.mesher.clone() else { return };
    for at in touched.into_iter().filter(|&at| distance(eye, at) <= NEAR).take(MOST_AT_ONCE) {
        hand.put_up(scenery, at, true, mesher.mesh(at, true));
    }
    for (at, (is_near, task)) in scenery.tasks.extract_if(|_, (_, task)| task.is_finished()).collect::<Vec<_>>() {
        hand.put_up(scenery, at, is_near, block_on(task));
    }
    if scenery.planned.is_none_or(|(from, range)| from.distance(eye) > 4.0 || range != settings.view_range) {
        scenery.plan(terrain, eye, settings.view_range, &mut hand.commands);
    }
    while scenery.tasks.len() < MOST_TASKS
        && let Some((at, is_near)) = scenery.wanted.pop()
    {
        let mesher = mesher.clone();
        scenery.tasks.insert(at, (is_near, AsyncComputeTaskPool::get().spawn(async move { mesher.mesh(at, is_near) })));
    }
}

fn follow_origin(mut chunks: Query<(&Corner, &mut Transform)>, view: Res<View>) {
    for (Corner(corner), mut pose) in &mut chunks {
        pose.set_if_neq(Transform::from_translation(view.local(*corner)));
    }
}
