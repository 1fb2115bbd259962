//! What every shader knows of the eye, the sky and the light.

use bevy::prelude::*;
use bytemuck::{Pod, Zeroable};

pub const SHADOW_MAPS: usize = 3;

/// Laid out as `Air` in `air.wgsl`. Places are measured from the eye.
#[derive(Debug, Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Air {
    pub clip_from_eye: Mat4,
    pub shadow_from_eye: [Mat4; SHADOW_MAPS],
    /// How far from the eye each shadow map is used, in metres.
    pub shadow_reach: Vec3,
    /// As a share of a map's side.
    pub shadow_texel: f32,
    /// In the world. With its remainder, it is exact however far out it is.
    pub eye: Vec3,
    pub now: u32,
    pub eye_remainder: Vec3,
    /// The angle that a pixel spans, in radians.
    pub pixel: f32,
    /// At night it is the moon.
    pub towards_sun: Vec3,
    /// 0 at night, 1 by day.
    pub day: f32,
    /// Linear, as the skylight is.
    pub sunlight: Vec3,
    /// 1 at sunrise and sunset.
    pub dusk: f32,
    pub skylight: Vec3,
    pub haze_starts: f32,
    /// As the screen shows it, and so is the horizon.
    pub zenith: Vec3,
    pub haze_ends: f32,
    pub horizon: Vec3,
    /// How much the sky glows around the sun.
    pub halo: f32,
    /// Where an explosion lights things up from.
    pub flash: Vec3,
    pub flash_reach: f32,
}
