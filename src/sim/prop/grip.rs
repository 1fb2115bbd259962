//! How a player holds what they carry, and how far they have wound up to throw it.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{data::scene::PropEntry, sim::clock::Tick};

/// A shorter press is a plain throw. From then on, full power takes so many seconds more.
const TAP_SECONDS: f64 = 0.2;
const WINDING_SECONDS: f64 = 1.1;

#[derive(Component, Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub struct Grip {
    /// Degrees of yaw, pitch and roll.
    pub turn: Vec3,
    /// Back, and to the right, each from -1 to 1.
    pub spin: Vec2,
    pub winding_since: Option<Tick>,
}

impl Grip {
    /// From 0 to 1. None unless it has been winding up for longer than a tap.
    pub fn power(&self, t: f64) -> Option<f32> {
        let seconds = t - self.winding_since?.seconds() - TAP_SECONDS;
        // Whole ticks that make up a tap may fall short of it by rounding.
        (seconds > -1e-6).then(|| (seconds / WINDING_SECONDS).clamp(0.0, 1.0) as f32)
    }

    pub(super) fn rotation(&self) -> Quat {
        let [yaw, pitch, roll] = self.turn.to_array().map(f32::to_radians);
        Quat::from_euler(EulerRot::YZX, yaw, pitch, roll)
    }

    /// How a prop lies as it leaves the hand. One with a profile is rolled as it was placed, as a boomerang must be.
    pub fn attitude(&self, entry: &PropEntry, gaze: Quat) -> Quat {
        let roll = if entry.aero.is_some() { entry.roll.to_radians() } else { 0.0 };
        gaze * self.rotation() * Quat::from_rotation_x(roll)
    }
}
