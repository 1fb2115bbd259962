//! The land that is meshed, and what is still to be.

use std::sync::Arc;

use bevy::{
    math::DVec3,
    platform::collections::{HashMap, HashSet},
    prelude::*,
    tasks::Task,
};

use super::{
    changes::changed_boxes,
    grain::Grain,
    mesher::Mesher,
    outlook::{NEAR, Outlook, SLACK},
    piece::Piece,
    skin::Skin,
};
use crate::{
    client::render::{geometry::Light, textures::Textures},
    view::{CHUNK, Terrain, cell_at, cells_in, chunk_of},
};

/// Cells that light travels.
const LIGHT_REACH: i32 = 15;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Order {
    Chunk(IVec3, Grain),
    /// A column, with the metres between its points.
    Relief(IVec2, i32),
}

#[derive(Resource, Default)]
pub struct Scenery {
    pub(super) mesher: Option<Mesher>,
    pub(super) chunks: HashMap<IVec3, Made<Grain>>,
    /// Every untouched column has one, which stands in until all of its chunks are there.
    pub(super) reliefs: HashMap<IVec2, Made<i32>>,
    /// The columns that are to be drawn as blocks.
    in_blocks: HashSet<IVec2>,
    /// With the nearest last.
    pub(super) wanted: Vec<Order>,
    pub(super) tasks: Vec<(Order, Task<Piece>)>,
    /// What `wanted` was worked out for.
    pub(super) planned: Option<Outlook>,
    /// It rises whenever what is drawn changes.
    pub(super) edition: u64,
}

pub(super) struct Made<Detail> {
    pub piece: Piece,
    detail: Detail,
    is_stale: bool,
}

impl<Detail: Copy> Made<Detail> {
    fn current(&self) -> Option<Detail> {
        (!self.is_stale).then_some(self.detail)
    }
}

impl Scenery {
    pub fn is_whole(&self) -> bool {
        self.planned.is_some() && self.wanted.is_empty() && self.tasks.is_empty()
    }

    /// Far from the camera, everything is in daylight.
    pub(in crate::client::render) fn light_at(&self, point: DVec3) -> Light {
        let cell = cell_at(point);
        let grid = self.chunks.get(&chunk_of(cell)).and_then(|made| made.piece.light.as_ref());
        grid.map_or(Light::DAY, |grid| Light::of_cell(grid.at(cell & (CHUNK - 1))))
    }

    pub(super) fn put_up(&mut self, order: Order, piece: Piece) {
        self.edition += 1;
        match order {
            Order::Chunk(at, detail) => _ = self.chunks.insert(at, Made { piece, detail, is_stale: false }),
            Order::Relief(at, detail) => _ = self.reliefs.insert(at, Made { piece, detail, is_stale: false }),
        }
    }

    /// An eye in less of the sun's light may be in a cave.
    pub(super) fn is_in_daylight(&self, eye: DVec3) -> bool {
        self.light_at(eye).sun >= Light::of_cell(12 << 4).sun
    }

    /// Of each column, either its chunks or its relief.
    pub(super) fn pieces(&self) -> Vec<&Piece> {
        let is_in_blocks = self.drawn_as_blocks();
        let chunks = self.chunks.iter().filter(|(at, _)| is_in_blocks(at.xz())).map(|(_, made)| &made.piece);
        let reliefs = self.reliefs.iter().filter(|(column, _)| !is_in_blocks(**column)).map(|(_, made)| &made.piece);
        chunks.chain(reliefs).collect()
    }

    pub(super) fn drawn_as_blocks(&self) -> impl Fn(IVec2) -> bool {
        let unfinished = self.unfinished();
        move |column| {
            self.in_blocks.contains(&column) && !(unfinished.contains(&column) && self.reliefs.contains_key(&column))
        }
    }

    /// The columns that have a chunk at or over the ground still to come.
    fn unfinished(&self) -> HashSet<IVec2> {
        let orders = self.wanted.iter().chain(self.tasks.iter().map(|(order, _)| order));
        let column = |order: &Order| match *order {
            Order::Chunk(at, _) if at.y >= -1 && !self.chunks.contains_key(&at) => Some(at.xz()),
            _ => None,
        };
        orders.filter_map(column).collect()
    }

    /// Takes up the terrain as it now is, and returns the chunks in which that shows at once.
    pub(super) fn follow(&mut self, terrain: &Terrain, textures: &mut Textures) -> Vec<IVec3> {
        let same_blocks =
            |old: &Terrain| Arc::ptr_eq(&old.blocks, &terrain.blocks) || old.blocks.all() == terrain.blocks.all();
        let Some(mesher) = self.mesher.as_mut().filter(|it| it.terrain.is_kin(terrain) && same_blocks(&it.terrain))
        else {
            let skins = terrain.blocks.all().iter().skip(1).map(|block| Skin::of(block, textures));
            let skins = [Skin::default()].into_iter().chain(skins).collect();
            self.mesher = Some(Mesher { terrain: terrain.clone(), skins, surveys: default() });
            self.outdate(|_| true);
            self.tasks.clear();
            self.reliefs.values_mut().for_each(|relief| relief.is_stale = true);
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
        for (&at, chunk) in &mut self.chunks {
            chunk.is_stale |= is_affected(at);
        }
        self.tasks.retain(|(order, _)| !matches!(*order, Order::Chunk(at, _) if is_affected(at)));
        self.planned = None;
    }

    /// Works out what to mesh, and lets go of what is no longer needed.
    pub(super) fn plan(&mut self, terrain: &Terrain, outlook: Outlook) {
        let (centre, reach) = (chunk_of(cell_at(outlook.eye)), outlook.land_range as i32 / CHUNK + 1);
        let columns = cells_in((centre - reach).with_y(0), (centre + reach).with_y(0)).map(IVec3::xz);
        let (mut wanted, mut reliefs, mut chunks) = (Vec::new(), HashSet::new(), HashSet::new());
        let was_in_blocks = std::mem::take(&mut self.in_blocks);
        for column in columns.filter(|&column| outlook.column_distance(column) <= outlook.land_range) {
            let is_untouched = terrain.is_untouched(column);
            if is_untouched {
                reliefs.insert(column);
                let has = self.reliefs.get(&column).and_then(Made::current);
                wanted.extend(outlook.step(column, has).map(|step| Order::Relief(column, step)));
            }
            let slack = if was_in_blocks.contains(&column) { SLACK } else { 0.0 };
            if is_untouched && outlook.column_distance(column) > outlook.block_range + slack {
                continue;
            }
            self.in_blocks.insert(column);
            for at in terrain.levels(column, (centre.y - 2).min(-1)).map(|level| column.extend(level).xzy()) {
                if outlook.distance(at) <= if at.y >= -1 { outlook.land_range } else { NEAR + SLACK } {
                    chunks.insert(at);
                    let has = self.chunks.get(&at).and_then(Made::current);
                    wanted.extend(outlook.grain(at, has).map(|grain| Order::Chunk(at, grain)));
                }
            }
        }
        self.reliefs.retain(|column, _| reliefs.contains(column));
        self.chunks.retain(|at, _| chunks.contains(at));
        self.tasks.retain(|(order, _)| wanted.contains(order));
        wanted.retain(|order| self.tasks.iter().all(|(running, _)| running != order));
        // A relief is made in a small part of a chunk's time, so the view fills with those first.
        wanted.sort_by_cached_key(|order| match *order {
            Order::Chunk(at, _) => -outlook.distance(at) as i32,
            Order::Relief(column, _) => -(NEAR / 2.0 + outlook.column_distance(column) / 4.0) as i32,
        });
        self.wanted = wanted;
        if let Some(mesher) = &self.mesher {
            mesher.surveys.keep_near(centre, outlook.block_range as i32 / CHUNK + 2);
        }
        self.planned = Some(outlook);
        self.edition += 1;
    }
}
