//! The seeded landscape: hills, cliffs, shores, caves, ores, trees and plants.
//!
//! A saved world holds only the chunks that were changed, so what a seed gives must never change.

use bevy::prelude::*;
use fastnoise_lite::{FastNoiseLite, FractalType};

use super::{CHUNK, Chunk, Ground, Tree, cells_in};
use crate::data::content::BlockId;

/// The highest cell of water.
const SEA: i32 = -3;
const SNOW_LINE: i32 = 44;
const HIGHEST_GROUND: f32 = 84.0;
/// Within this many metres of the origin the ground is level at y = 0, as it is on flat terrain.
const MEADOW: f32 = 48.0;
/// How far a tree's crown reaches from its trunk.
const CROWN: i32 = 2;
/// Columns looked at around a chunk: those of trees that reach in, and their neighbours for the slope.
const MARGIN: i32 = CROWN + 1;
const SPAN: i32 = CHUNK + 2 * MARGIN;
/// Caves are sampled this many cells apart.
const CAVE_STEP: i32 = 4;

/// Each ore, the highest cell that it is found in, and how many of 1,000 small pockets hold it.
const ORES: [(&str, i32, u64); 7] = [
    ("coal", 60, 14),
    ("iron", 20, 9),
    ("copper", 4, 6),
    ("tin", 4, 5),
    ("gold", -16, 3),
    ("mese", -32, 2),
    ("diamond", -48, 2),
];

pub(super) struct Hills {
    seed: u64,
    land: FastNoiseLite,
    bumps: FastNoiseLite,
    cliffs: FastNoiseLite,
    woods: FastNoiseLite,
    tunnels: [FastNoiseLite; 2],
    stone: BlockId,
    dirt: BlockId,
    turf: BlockId,
    snow: BlockId,
    sand: BlockId,
    water: BlockId,
    trunk: BlockId,
    leaves: BlockId,
    ores: [BlockId; 7],
    /// Common ones stand in the list more than once.
    plants: Vec<BlockId>,
}

/// The height of the ground in and around one chunk.
struct Heights {
    corner: IVec2,
    tops: Vec<i32>,
}

impl Heights {
    fn top(&self, column: IVec2) -> i32 {
        let within = column - self.corner;
        self.tops[(within.x + SPAN * within.y) as usize]
    }
}

impl Hills {
    pub const CEILING: i32 = 95;

    pub fn new(seed: i64, id: impl Fn(&str) -> BlockId) -> Self {
        let seed = seed as u64;
        let noise = |salt: u64, wavelength: f32, octaves: i32| {
            let mut noise = FastNoiseLite::with_seed(scramble(seed ^ scramble(salt)) as i32);
            noise.set_frequency(Some(wavelength.recip()));
            noise.set_fractal_type(Some(FractalType::FBm));
            noise.set_fractal_octaves(Some(octaves));
            noise
        };
        let grasses = (0..20).map(|index| format!("default:grass_{}", index % 5 + 1));
        let flowers = ["flowers:rose", "flowers:dandelion_yellow", "farming:cotton_wild", "farming:cotton_wild"];
        Self {
            seed,
            land: noise(1, 520.0, 3),
            bumps: noise(2, 90.0, 3),
            cliffs: noise(3, 260.0, 3),
            woods: noise(4, 170.0, 1),
            tunnels: [noise(5, 90.0, 1), noise(6, 90.0, 1)],
            stone: id("default:stone"),
            dirt: id("default:dirt"),
            turf: id("default:dirt_with_grass"),
            snow: id("default:dirt_with_snow"),
            sand: id("default:sand"),
            water: id("default:water_source"),
            trunk: id("default:tree"),
            leaves: id("default:leaves"),
            ores: ORES.map(|(ore, ..)| id(&format!("default:stone_with_{ore}"))),
            plants: grasses.map(|name| id(&name)).chain(flowers.map(&id)).collect(),
        }
    }

    pub fn chunk(&self, at: IVec3) -> Chunk {
        let low = at * CHUNK;
        let corner = low.xz() - MARGIN;
        let tops = (0..SPAN * SPAN).map(|index| self.height(corner + IVec2::new(index % SPAN, index / SPAN)));
        let heights = Heights { corner, tops: tops.collect() };
        let mut chunk = Chunk::Uniform(BlockId::AIR);
        if heights.tops.iter().any(|&top| top.max(SEA) + 10 >= low.y) {
            self.lay_ground(low, &heights, chunk.cells_mut());
            self.plant_trees(low, &heights, chunk.cells_mut());
        }
        Chunk::of(chunk.to_cells()).unwrap_or(chunk)
    }

    pub fn ground(&self, column: IVec2) -> Ground {
        let (top, (block, _)) = (self.height(column), self.cover(column, |it| self.height(it)));
        Ground { top, block, water: (top < SEA).then_some((SEA, self.water)) }
    }

    pub fn tree(&self, column: IVec2) -> Option<Tree> {
        self.tree_on(column, |it| self.height(it))
    }

    fn tree_on(&self, column: IVec2, top_at: impl Fn(IVec2) -> i32) -> Option<Tree> {
        // Trunks stand on every third column at the closest, so that there is room to walk.
        if column.rem_euclid(IVec2::splat(3)) != IVec2::ZERO || is_in_meadow(column, 4.0) {
            return None;
        }
        let draw = self.roll(column.extend(0).xzy(), 4);
        let thickness = self.woods.get_noise_2d(column.x as f32, column.y as f32).max(0.0);
        if draw % 1000 >= (12.0 + thickness * 300.0) as u64 || self.cover(column, &top_at).0 != self.turf {
            return None;
        }
        let root = column.extend(top_at(column)).xzy();
        let is_hollow = self.tunnels.iter().all(|noise| Caves::level(noise, root).abs() < Caves::WIDTH * 2.0);
        let tip = root + IVec3::Y * (4 + ((draw >> 32) % 3) as i32);
        (!is_hollow).then_some(Tree { root, tip, trunk: self.trunk, leaves: self.leaves })
    }

    fn height(&self, column: IVec2) -> i32 {
        let Vec2 { x, y: z } = column.as_vec2();
        let ease = |from: f32, to: f32, value: f32| {
            let part = ((value - from) / (to - from)).clamp(0.0, 1.0);
            part * part * (3.0 - 2.0 * part)
        };
        let (land, bumps) = (self.land.get_noise_2d(x, z), self.bumps.get_noise_2d(x, z));
        let inland = ease(-0.2, 0.6, land);
        let cliff = ease(0.3, 0.36, self.cliffs.get_noise_2d(x, z));
        let height = 2.0 + land * 24.0 + inland * inland * 22.0 + bumps * (2.5 + inland * 10.0) + cliff * 13.0;
        (height * ease(MEADOW, MEADOW * 2.2, column.as_vec2().length())).min(HIGHEST_GROUND).round() as i32
    }

    fn lay_ground(&self, low: IVec3, heights: &Heights, cells: &mut [BlockId]) {
        let caves = Caves::sample(&self.tunnels, low);
        for column in cells_in(low, low + IVec3::new(CHUNK - 1, 0, CHUNK - 1)).map(IVec3::xz) {
            let top = heights.top(column);
            let (surface, soil) = self.cover(column, |it| heights.top(it));
            // A roof stays over caves under the meadow, and wherever water could stand beside them.
            let is_sealed = top <= SEA + 6 || is_in_meadow(column, 8.0);
            let cave_top = if is_sealed { top - 10 } else { top };
            for y in low.y..low.y + CHUNK {
                let cell = IVec3::new(column.x, y, column.y);
                cells[Chunk::index(cell)] = match top - y {
                    ..0 if y <= SEA => self.water,
                    -1 if surface == self.turf && !(top <= cave_top && caves.holds(cell - IVec3::Y)) => {
                        self.plant(cell)
                    }
                    ..0 => BlockId::AIR,
                    _ if y <= cave_top && caves.holds(cell) => BlockId::AIR,
                    0 => surface,
                    1..=3 => soil,
                    _ => self.rock(cell),
                };
            }
        }
    }

    /// The block on top of a column, and the few under it.
    fn cover(&self, column: IVec2, top_at: impl Fn(IVec2) -> i32) -> (BlockId, BlockId) {
        let sides = [IVec2::X, IVec2::NEG_X, IVec2::Y, IVec2::NEG_Y];
        match top_at(column) {
            top if sides.iter().any(|&side| top - top_at(column + side) > 2) => (self.stone, self.stone),
            top if top <= SEA + 1 => (self.sand, self.sand),
            SNOW_LINE.. => (self.snow, self.dirt),
            _ => (self.turf, self.dirt),
        }
    }

    fn plant(&self, cell: IVec3) -> BlockId {
        let rarity = if is_in_meadow(cell.xz(), 0.0) { 40 } else { 8 };
        let draw = self.roll(cell, 1) as usize % (self.plants.len() * rarity);
        self.plants.get(draw).copied().unwrap_or(BlockId::AIR)
    }

    fn rock(&self, cell: IVec3) -> BlockId {
        let mut draw = self.roll(cell >> 1, 2) % 1000;
        for ((_, highest, share), ore) in ORES.into_iter().zip(self.ores) {
            if draw < share {
                return if cell.y <= highest && !self.roll(cell, 3).is_multiple_of(4) { ore } else { self.stone };
            }
            draw -= share;
        }
        self.stone
    }

    fn plant_trees(&self, low: IVec3, heights: &Heights, cells: &mut [BlockId]) {
        let high = low + (CHUNK - 1);
        let reach = IVec3::new(CROWN, 0, CROWN);
        for spot in cells_in(low.with_y(0) - reach, high.with_y(0) + reach) {
            let Some(Tree { root, tip, .. }) = self.tree_on(spot.xz(), |it| heights.top(it)) else { continue };
            for cell in cells_in((root - reach + IVec3::Y).max(low), (tip + reach + IVec3::Y * 2).min(high)) {
                let (from_tip, slot) = (cell - tip, &mut cells[Chunk::index(cell)]);
                if from_tip.xz() == IVec2::ZERO && from_tip.y <= 0 {
                    *slot = self.trunk;
                } else if *slot == BlockId::AIR
                    && from_tip.y >= -1
                    && from_tip.length_squared() <= 5 + (self.roll(cell, 5) % 3) as i32
                {
                    *slot = self.leaves;
                }
            }
        }
    }

    /// A number that looks random and depends only on the seed, the cell and the purpose.
    fn roll(&self, cell: IVec3, purpose: u64) -> u64 {
        let [x, y, z] = cell.to_array().map(|coordinate| u64::from(coordinate as u32 & 0xf_ffff));
        scramble(self.seed ^ scramble(x | y << 20 | z << 40 | purpose << 60))
    }
}

fn is_in_meadow(column: IVec2, margin: f32) -> bool {
    column.as_vec2().length() < MEADOW + margin
}

/// The SplitMix64 finaliser.
fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Tunnels run where two noises are both near zero.
struct Caves {
    low: IVec3,
    samples: Vec<Vec2>,
}

impl Caves {
    const SIDE: i32 = CHUNK / CAVE_STEP + 1;
    const WIDTH: f32 = 0.11;

    fn level(noise: &FastNoiseLite, cell: IVec3) -> f32 {
        noise.get_noise_3d(cell.x as f32, cell.y as f32 * 1.6, cell.z as f32)
    }

    fn sample(noises: &[FastNoiseLite; 2], low: IVec3) -> Self {
        // One more level below, for the plants on the lowest layer to see what they would stand on.
        let low = low - IVec3::Y * CAVE_STEP;
        let points = cells_in(IVec3::ZERO, IVec3::splat(Self::SIDE - 1) + IVec3::Y).map(|at| low + at * CAVE_STEP);
        Self { low, samples: points.map(|at| noises.each_ref().map(|it| Self::level(it, at)).into()).collect() }
    }

    fn holds(&self, cell: IVec3) -> bool {
        let (at, part) = ((cell - self.low) / CAVE_STEP, ((cell - self.low) % CAVE_STEP).as_vec3() / CAVE_STEP as f32);
        let row = |y: i32, z: i32| {
            let index = (at.x + Self::SIDE * (at.z + z + Self::SIDE * (at.y + y))) as usize;
            self.samples[index].lerp(self.samples[index + 1], part.x)
        };
        let level = |y| row(y, 0).lerp(row(y, 1), part.z);
        level(0).lerp(level(1), part.y).length_squared() < Self::WIDTH * Self::WIDTH
    }
}
