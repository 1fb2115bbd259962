//! Keeps the chunks around the camera meshed, and lets the rest go.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use bevy::{
    ecs::system::SystemParam,
    light::NotShadowCaster,
    math::DVec3,
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, block_on},
};

use super::{
    detail::{Detail, Grain},
    light::LightGrid,
    meshed::Meshed,
    mesher::Mesher,
    skin::Skin,
};
use crate::{
    client::{
        camera::Viewpoint,
        frame::Frame,
        render::{
            canvas::Quality,
            geometry::Light,
            surface::{Finish, Surfaces},
            textures::Textures,
        },
    },
    data::settings::Settings,
    view::{CHUNK, SIDES, Terrain, cell_at, cells_in, chunk_of},
};

pub(in crate::client::render) fn plugin(app: &mut App) {
    app.init_resource::<Scenery>()
        .add_systems(Update, (stream, follow_origin).chain().after(Frame::Aim).before(Frame::Draw));
}

/// Chunks within this many metres are meshed in full, and are the only ones under the ground that are meshed at all.
const NEAR: f64 = 28.0;
/// On low graphics, chunks past this many metres are coarse.
const FAR: f64 = 60.0;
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
    /// The chunks that are to be meshed, with the nearest last.
    wanted: Vec<(IVec3, Detail)>,
    tasks: HashMap<IVec3, (Detail, Task<Meshed>)>,
    /// What `wanted` was worked out for.
    planned: Option<Outlook>,
}

struct Piece {
    entities: Vec<Entity>,
    light: Option<LightGrid>,
    detail: Detail,
    is_stale: bool,
}

impl Piece {
    fn despawn(self, commands: &mut Commands) {
        for entity in self.entities {
            commands.entity(entity).despawn();
        }
    }
}

#[derive(Clone, Copy)]
struct Outlook {
    eye: DVec3,
    range: u32,
    /// The sun sees the faces that the eye does not.
    has_shadows: bool,
}

impl Outlook {
    /// What a chunk needs if the eye may first move by `margin`.
    fn detail(self, chunk: IVec3, margin: f64) -> Detail {
        let from_centre = self.eye - ((chunk * CHUNK).as_dvec3() + f64::from(CHUNK - 1) / 2.0);
        let sides = SIDES.map(|side| {
            self.has_shadows || from_centre.dot(side.as_dvec3()) + f64::from(CHUNK) / 2.0 + margin + 8.0 > 0.0
        });
        let grain = match distance(self.eye, chunk) - margin {
            ..NEAR => Grain::Full,
            FAR.. if !self.has_shadows => Grain::Coarse,
            _ => Grain::Plain,
        };
        Detail { grain, sides }
    }

    /// Whether a mesh has no less than is needed, and not much more.
    fn accepts(self, chunk: IVec3, has: Detail) -> bool {
        let covers = |a: Detail, b: Detail| a.grain >= b.grain && a.sides.iter().zip(b.sides).all(|(&a, b)| a >= b);
        covers(has, self.detail(chunk, 0.0)) && covers(self.detail(chunk, SLACK), has)
    }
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
        for (&at, piece) in &mut self.pieces {
            piece.is_stale |= is_affected(at);
        }
        self.tasks.retain(|&at, _| !is_affected(at));
        self.planned = None;
    }

    fn plan(&mut self, terrain: &Terrain, outlook @ Outlook { eye, range, .. }: Outlook, commands: &mut Commands) {
        let (centre, reach) = (chunk_of(cell_at(eye)), range as i32 / CHUNK + 1);
        let range_for = |at: IVec3| if at.y >= -1 { f64::from(range) } else { NEAR + SLACK };

        let columns = cells_in((centre - reach).with_y(0), (centre + reach).with_y(0));
        let chunks = columns.flat_map(|column| {
            let levels =
                terrain.levels(column.xz(), centre.y - reach).skip_while(move |&level| level > centre.y + reach);
            levels.map(move |level| column.with_y(level))
        });
        let wanted =
            chunks.filter(|&at| distance(eye, at) <= range_for(at) && !self.tasks.contains_key(&at)).filter_map(|at| {
                let is_good =
                    self.pieces.get(&at).is_some_and(|piece| !piece.is_stale && outlook.accepts(at, piece.detail));
                (!is_good).then(|| (at, outlook.detail(at, SLACK / 3.0)))
            });
        self.wanted = wanted.collect();
        // A stale piece that nothing is going to replace shows what is no longer there.
        let coming: HashSet<_> = self.wanted.iter().map(|(at, _)| at).chain(self.tasks.keys()).collect();
        let gone = self.pieces.extract_if(|at, piece| {
            distance(eye, *at) > range_for(*at) + SLACK || (piece.is_stale && !coming.contains(at))
        });
        for (_, piece) in gone {
            piece.despawn(commands);
        }
        self.wanted.sort_by(|a, b| distance(eye, b.0).total_cmp(&distance(eye, a.0)));
        if let Some(mesher) = &self.mesher {
            mesher.surveys.keep_near(centre, reach + 1);
        }
        self.planned = Some(outlook);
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
struct ChunkSpawner<'w, 's> {
    viewpoint: Res<'w, Viewpoint>,
    surfaces: Res<'w, Surfaces>,
    meshes: ResMut<'w, Assets<Mesh>>,
    commands: Commands<'w, 's>,
}

impl ChunkSpawner<'_, '_> {
    fn put_up(&mut self, scenery: &mut Scenery, at: IVec3, detail: Detail, meshed: Meshed) {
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
                let place = (Corner(corner), Transform::from_translation(self.viewpoint.local(corner)), bounds);
                self.commands.spawn((mesh, self.surfaces.of(finish), place)).insert_if(NotShadowCaster, || !casts).id()
            });
        let piece = Piece { entities: entities.collect(), light: meshed.light, detail, is_stale: false };
        if let Some(old) = scenery.pieces.insert(at, piece) {
            old.despawn(&mut self.commands);
        }
    }
}

fn stream(
    terrain: Res<Terrain>,
    settings: Res<Settings>,
    quality: Res<Quality>,
    scenery: ResMut<Scenery>,
    mut textures: ResMut<Textures>,
    mut spawner: ChunkSpawner,
) {
    let scenery = scenery.into_inner();
    let eye = spawner.viewpoint.eye;
    let touched = scenery.follow(&terrain, &mut textures);
    let Some(mesher) = scenery.mesher.clone() else { return };
    let outlook = Outlook { eye, range: settings.view_range, has_shadows: quality.shadows.is_some() };
    for at in touched.into_iter().filter(|&at| distance(eye, at) <= NEAR).take(MOST_AT_ONCE) {
        let detail = outlook.detail(at, SLACK / 3.0);
        spawner.put_up(scenery, at, detail, mesher.mesh(at, detail));
    }
    for (at, (detail, task)) in scenery.tasks.extract_if(|_, (_, task)| task.is_finished()).collect::<Vec<_>>() {
        spawner.put_up(scenery, at, detail, block_on(task));
        scenery.planned.take_if(|_| !outlook.accepts(at, detail));
    }
    if scenery.planned.is_none_or(|old| {
        old.eye.distance(eye) > 4.0 || (old.range, old.has_shadows) != (outlook.range, outlook.has_shadows)
    }) {
        scenery.plan(&terrain, outlook, &mut spawner.commands);
    }
    while scenery.tasks.len() < MOST_TASKS
        && let Some((at, detail)) = scenery.wanted.pop()
    {
        let mesher = mesher.clone();
        scenery.tasks.insert(at, (detail, AsyncComputeTaskPool::get().spawn(async move { mesher.mesh(at, detail) })));
    }
}

fn follow_origin(mut chunks: Query<(&Corner, &mut Transform)>, viewpoint: Res<Viewpoint>) {
    for (Corner(corner), mut pose) in &mut chunks {
        pose.set_if_neq(Transform::from_translation(viewpoint.local(*corner)));
    }
}
