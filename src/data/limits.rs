//! How much a file, a command or a panel may ask for. The manual lists each of these.

use std::ops::RangeInclusive;

use bevy::math::IVec3;

use super::text::words::{self, BadValue};

const MIB: u64 = 1 << 20;

pub const SCENE_BYTES: u64 = 32 * MIB;
/// The moment of a world that a scene starts from, with the world's models and music.
pub const MOMENT_BYTES: u64 = 384 * MIB;
/// Notecards, RON throwers, settings and content files.
pub const SMALL_FILE_BYTES: u64 = 2 * MIB;

/// A texture or a sound.
pub const MEDIA_BYTES: u64 = 8 * MIB;
/// Each side of a texture.
pub const PIXELS: u32 = 1024;

/// A model's file, and all the files that it names together.
pub const MODEL_BYTES: u64 = 128 * MIB;
pub const TRIANGLES: usize = 1_000_000;
pub const VOXELS: usize = 8_000_000;
/// The parts of a model, each counted as often as it is placed.
pub const MODEL_NODES: usize = 200_000;
/// How deep the parts of a model, or the joints of an animation, lie within each other.
pub const NESTING: usize = 128;
pub const MODEL_TEXTURES: usize = 64;
/// Each side of a model's texture, which is then shrunk to [`PIXELS`].
pub const MODEL_PIXELS: u32 = 8192;
pub const ANIMATION_BYTES: u64 = 32 * MIB;
pub const ANIMATION_FRAMES: usize = 100_000;
pub const ANIMATION_JOINTS: usize = 512;
/// How far an animation may carry the hip, in metres.
pub const TRAVEL: f32 = 1000.0;
pub const MUSIC_BYTES: u64 = 64 * MIB;
/// No more of a piece of music is played.
pub const MUSIC_SECONDS: u32 = 900;
/// The models, animations and music of one scene or world.
pub const LIBRARY_FILES: usize = 256;
pub const LIBRARY_BYTES: u64 = 256 * MIB;
/// The moves, actions, events or effects of one card.
pub const CARD_LINES: usize = 2000;
/// What `scale` may multiply a prop's size by.
pub const SCALE: RangeInclusive<f64> = 0.01..=100.0;

/// Metres from the origin along each axis.
pub const WORLD_EDGE: f64 = 31_000.0;
pub const COORDINATE: RangeInclusive<f64> = -WORLD_EDGE..=WORLD_EDGE;
/// Any time or delay, in seconds.
pub const SECONDS: RangeInclusive<f64> = 0.0..=86_400.0;
/// One axis of a velocity (m/s) or spin (rad/s).
pub const SPEED: RangeInclusive<f64> = -1000.0..=1000.0;
/// The same for a projectile.
pub const ARROW_SPEED: RangeInclusive<f64> = -100_000.0..=100_000.0;
/// Any measure of a prop, in metres.
pub const SIZE: RangeInclusive<f64> = 0.005..=64.0;
/// The longest side of a prop that moves. A larger one would touch thousands of blocks at once.
pub const MOVING_SIZE: f32 = 16.0;
/// Kilograms for a prop; steel arrows for an arrow.
pub const MASS: RangeInclusive<f64> = 0.001..=1_000_000.0;
/// Multiples of ordinary gravity.
pub const GRAVITY: RangeInclusive<f64> = -100.0..=100.0;
pub const DEGREES: RangeInclusive<f64> = -36_000.0..=36_000.0;
pub const FRICTION: RangeInclusive<f64> = 0.0..=255.0;
/// Each second.
pub const DAMPING: RangeInclusive<f64> = 0.0..=100.0;
/// Kilograms a cubic metre.
pub const DENSITY: RangeInclusive<f64> = 0.0..=100_000.0;
pub const TAU: RangeInclusive<f64> = 0.001..=86_400.0;
pub const DISTANCE: RangeInclusive<f64> = 0.0..=WORLD_EDGE;
pub const SLOWING: RangeInclusive<f64> = 0.001..=1000.0;
pub const FRACTION: RangeInclusive<f64> = 0.0..=1.0;
/// Wear has 65,536 steps, and every use must take at least one, at the highest rank too.
pub const USES: RangeInclusive<f64> = 0.0..=16_000.0;
/// Hit points taken by one hit. Negative heals.
pub const DAMAGE: RangeInclusive<f64> = -65_535.0..=65_535.0;
/// Second Life's attachment points.
pub const BODY_POINT: RangeInclusive<f64> = 0.0..=55.0;

pub const FILLED_BLOCKS: u64 = 64_000_000;
/// Blocks set at once while the game runs, by a fill or a schematic.
pub const EDITED_BLOCKS: u64 = 2_000_000;
/// Arrows in one volley, and in the air at once.
pub const PROJECTILES: usize = 2_000_000;
/// Props in a scene, and in the world at once with copies and pieces.
pub const PROPS: usize = 20_000;
pub const DUMMIES: usize = 10_000;
pub const PLAYERS: usize = 1000;
/// The colours that a player may choose from.
pub const SHIRTS: u8 = 8;
/// How many ticks into the past a shot may be aimed.
pub const LAG: u8 = 36;
/// The most blocks that fall as one body. A larger group stays where it is.
pub const LOOSE_BLOCKS: usize = 4096;
/// The damaged cells that `Restore` remembers.
pub const SCARS: usize = 250_000;
/// In joules.
pub const TOUGHNESS: RangeInclusive<f64> = 1.0..=1e12;
pub const JOINTS: usize = 2000;
/// A joint's force, torque, stiffness or damping.
pub const FORCE: RangeInclusive<f64> = 0.0..=1e9;
/// Of a rope or a spring, and how far a slider goes, in metres.
pub const JOINT_LENGTH: f64 = 1000.0;
pub const SHARD_CORNERS: usize = 64;
pub const SIGNS: usize = 1000;
pub const PARTS: usize = 255;
pub const BLOCK_KINDS: usize = 32_768;
pub const CHAT_BYTES: usize = 4096;
/// Effects of an arrow, actions in a thrower's list, and boxes of a block.
pub const STEPS: usize = 64;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadBox {
    #[error(transparent)]
    OutsideTheWorld(#[from] BadValue),
    #[error("{0} blocks are more than the limit of {most}", most = EDITED_BLOCKS)]
    TooLarge(u64),
}

/// How many cells a box holds, if both of its corners are in the world.
pub fn cells(from: IVec3, to: IVec3) -> Result<u64, BadBox> {
    for coordinate in from.to_array().into_iter().chain(to.to_array()) {
        words::within(coordinate.into(), &COORDINATE)?;
    }
    Ok(((to - from).abs() + 1).as_u64vec3().element_product())
}

/// Whether a box may be set at once while the game runs.
pub fn edit(from: IVec3, to: IVec3) -> Result<(), BadBox> {
    match cells(from, to)? {
        ..=EDITED_BLOCKS => Ok(()),
        count => Err(BadBox::TooLarge(count)),
    }
}
