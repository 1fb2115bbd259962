//! Where nothing is. Most of most flights lies there, and needs no sweep. It only saves work, and changes no result.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use bevy::{math::DVec3, platform::collections::HashMap, prelude::*};

use crate::{
    data::{
        content::{BlockId, Bounds},
        limits,
    },
    sim::{
        physics::Bodies,
        world::{CHUNK, Chunk, Terrain, cell_at, cells_in, chunk_of},
    },
};

/// How far from all bodies a shot may still meet one where it was, in metres.
const STRAY: f64 = 4.0;
/// More than Rapier's rounding at the edge of the world, in metres.
const ROUNDING: f64 = 0.02;
/// A chunk is charted once so many projectiles have been swept in it in one tick.
const WORTH_A_CHART: u32 = 48;
const MOST_CHARTS: usize = 2048;
/// A path through a box of more rows of cells than this is swept instead.
const MOST_ROWS: i32 = 36;
const SIDE: usize = CHUNK as usize;

/// For each z and then y, a bit for each cell along x.
type Rows = [u32; SIDE * SIDE];

/// Which cells of a chunk hold anything that a projectile could meet.
struct Chart {
    of: Chunk,
    blocks: Rows,
    with_bodies: Rows,
    is_in_use: AtomicBool,
}

#[derive(Resource, Default)]
pub(super) struct Airspace {
    /// There are no blocks over this height.
    above: f64,
    /// There are no bodies outside this box.
    crowd: Bounds,
    charts: HashMap<IVec3, Box<Chart>>,
}

/// How many projectiles were swept in each chunk for want of its chart.
#[derive(Default)]
pub(super) struct Traffic(HashMap<IVec3, u32>);

impl Traffic {
    pub fn note(&mut self, at: DVec3) {
        *self.0.entry(chunk_of(cell_at(at))).or_default() += 1;
    }

    pub fn absorb(&mut self, other: Self) {
        for (chunk, count) in other.0 {
            *self.0.entry(chunk).or_default() += count;
        }
    }
}

impl Airspace {
    /// Brings it up to date for this tick.
    pub fn survey(&mut self, traffic: Traffic, terrain: &Res<Terrain>, bodies: &Bodies) {
        let (low, high) = bodies.extent();
        self.crowd = (low - STRAY, high + STRAY);
        self.above = f64::from(terrain.ceiling()) + 0.5;
        self.charts.retain(|_, chart| std::mem::take(chart.is_in_use.get_mut()));
        for (&at, chart) in self.charts.iter_mut().filter(|_| terrain.is_changed()) {
            if !terrain.chunk(at).is_same(&chart.of) {
                **chart = Chart::of(at, terrain);
            }
        }
        for (at, _) in traffic.0.into_iter().filter(|&(_, count)| count >= WORTH_A_CHART) {
            if self.charts.len() < MOST_CHARTS {
                self.charts.entry(at).or_insert_with(|| Box::new(Chart::of(at, terrain)));
            }
        }
        for (&at, chart) in &mut self.charts {
            chart.add_bodies(at, bodies);
        }
    }

    /// Whether a path is over all blocks, and far from all bodies.
    #[inline]
    pub fn is_open(&self, from: DVec3, to: DVec3) -> bool {
        let (low, high) = bounds(from, to);
        low.y > self.above && (low.cmpgt(self.crowd.1) | high.cmplt(self.crowd.0)).any() && is_in_the_world(low, high)
    }

    /// Whether a path meets no block, no water, and no body where that is now. None where there is no chart to say.
    #[inline]
    pub fn is_clear(&self, from: DVec3, to: DVec3) -> Option<bool> {
        let (low, high) = bounds(from, to);
        if !is_in_the_world(low, high) {
            return Some(false);
        }
        // A path that ends on the face of a block meets it.
        let (low, high) = (cell_at(low - 1e-6), cell_at(high + 1e-6));
        let size = high - low + 1;
        if size.y * size.z > MOST_ROWS || size.x > CHUNK {
            return Some(false);
        }
        let (first, last) = (chunk_of(low), chunk_of(high));
        if first == last {
            return Some(self.chart(first)?.is_clear(low & (CHUNK - 1), high & (CHUNK - 1)));
        }
        for at in cells_in(first, last) {
            let within = |cell: IVec3| (cell - at * CHUNK).clamp(IVec3::ZERO, IVec3::splat(CHUNK - 1));
            if !self.chart(at)?.is_clear(within(low), within(high)) {
                return Some(false);
            }
        }
        Some(true)
    }

    #[inline]
    fn chart(&self, at: IVec3) -> Option<&Chart> {
        let chart = self.charts.get(&at)?;
        // Reading first spares the threads from taking the line from each other.
        if !chart.is_in_use.load(Relaxed) {
            chart.is_in_use.store(true, Relaxed);
        }
        Some(chart)
    }
}

/// Without the care that `min` and `max` take over NaN, which is most of their cost.
#[inline]
fn bounds(a: DVec3, b: DVec3) -> Bounds {
    let is_less = a.cmplt(b);
    (DVec3::select(is_less, a, b), DVec3::select(is_less, b, a))
}

#[inline]
fn is_in_the_world(low: DVec3, high: DVec3) -> bool {
    (low.cmpge(DVec3::splat(-limits::WORLD_EDGE)) & high.cmple(DVec3::splat(limits::WORLD_EDGE))).all()
}

/// Each row that a box of a chunk's cells reaches into.
#[inline]
fn rows(low: IVec3, high: IVec3) -> impl Iterator<Item = usize> {
    (low.y..high.y + 1).flat_map(move |y| (low.z..high.z + 1).map(move |z| (y * CHUNK + z) as usize))
}

/// Its bits in each of those.
#[inline]
fn span(low: IVec3, high: IVec3) -> u32 {
    u32::MAX >> (CHUNK - 1 - high.x) & u32::MAX << low.x
}

impl Chart {
    fn of(at: IVec3, terrain: &Terrain) -> Self {
        let is_met = |block: BlockId| terrain.blocks[block].is_solid() || terrain.blocks[block].is_liquid();
        let of = terrain.chunk(at);
        let blocks = match &of {
            Chunk::Uniform(block) => [if is_met(*block) { u32::MAX } else { 0 }; _],
            Chunk::Mixed(cells) => std::array::from_fn(|row| {
                let cells = cells[row * SIDE..][..SIDE].iter().rev();
                cells.fold(0, |bits, &block| bits << 1 | u32::from(block != BlockId::AIR && is_met(block)))
            }),
        };
        Self { of, blocks, with_bodies: blocks, is_in_use: false.into() }
    }

    fn add_bodies(&mut self, at: IVec3, bodies: &Bodies) {
        self.with_bodies = self.blocks;
        let corner = (at * CHUNK).as_dvec3();
        let chunk = (corner - 0.5 - ROUNDING, corner + f64::from(CHUNK) - 0.5 + ROUNDING);
        bodies.visit_boxes(chunk, |(low, high)| {
            let within = |point| cell_at(point - corner).clamp(IVec3::ZERO, IVec3::splat(CHUNK - 1));
            let (low, high) = (within(low - ROUNDING), within(high + ROUNDING));
            rows(low, high).for_each(|row| self.with_bodies[row] |= span(low, high));
        });
    }

    #[inline]
    fn is_clear(&self, low: IVec3, high: IVec3) -> bool {
        rows(low, high).fold(0, |taken, row| taken | self.with_bodies[row]) & span(low, high) == 0
    }
}
