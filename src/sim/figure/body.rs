//! A figure's size, pose and attachment points.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    data::content::Bounds,
    sim::physics::{Rides, SOLID},
};

pub const HALF_WIDTH: f64 = 0.3;
pub const HEIGHT: f64 = 1.8;
/// What a figure falls at, in m/s². It is brisker than a prop's, as suits a jump.
pub const FALLING: f64 = 22.0;
pub const TOP_FALLING_SPEED: f64 = 60.0;
/// From the feet. Shots leave from here too, so the crosshair is true.
pub const EYES: DVec3 = DVec3::new(0.0, 1.5, 0.0);

#[derive(Component, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub feet: DVec3,
    /// A unit vector.
    pub look: DVec3,
}

/// Where a player who is away stood.
#[derive(Component, Debug, Clone, Copy)]
pub struct LeftAt(pub Figure);

impl Figure {
    pub fn bounds_at(feet: DVec3) -> Bounds {
        (feet - DVec3::new(HALF_WIDTH, 0.0, HALF_WIDTH), feet + DVec3::new(HALF_WIDTH, HEIGHT, HALF_WIDTH))
    }

    pub fn bounds(&self) -> Bounds {
        Self::bounds_at(self.feet)
    }

    pub fn centre(&self) -> DVec3 {
        self.feet + DVec3::Y * HEIGHT / 2.0
    }

    pub fn eyes(&self) -> DVec3 {
        self.feet + EYES
    }

    /// Turns +x to the way that it faces.
    pub fn heading(&self) -> Quat {
        Quat::from_rotation_y((-self.look.z).atan2(self.look.x) as f32)
    }

    /// Turns +x to the way that it looks, up and down too.
    pub fn gaze(&self) -> Quat {
        self.heading() * Quat::from_rotation_z(self.look.y.clamp(-1.0, 1.0).asin() as f32)
    }

    /// The pose of one of Second Life's attachment points.
    pub fn point(&self, point: u8) -> Transform {
        let (ahead, up, right) = match Self::nearest_point(point) {
            1 => (0.22, 1.2, 0.0),
            2 => (0.0, 1.92, 0.0),
            5 => (0.3, 0.85, -0.4),
            6 => (0.3, 0.85, 0.4),
            7 => (0.2, 0.12, -0.14),
            8 => (0.2, 0.12, 0.14),
            9 => (-0.25, 1.15, 0.0),
            _ => (0.0, 0.78, 0.0),
        };
        let at = self.feet.as_vec3() + self.heading() * Vec3::new(ahead, up, right);
        Transform::from_translation(at).with_rotation(self.heading())
    }

    /// Its centre, and the way that it faces.
    pub fn pose(&self) -> Transform {
        Transform::from_translation(self.centre().as_vec3()).with_rotation(self.heading())
    }

    /// The figure, and what makes it solid.
    pub fn with_body(self) -> impl Bundle {
        let shape = Collider::cuboid(HALF_WIDTH as f32, HEIGHT as f32 / 2.0, HALF_WIDTH as f32);
        (self, RigidBody::Fixed, shape, SOLID, Rides::default(), self.body_pose())
    }

    /// Its box does not turn with it.
    pub fn body_pose(&self) -> Transform {
        Transform::from_translation(self.centre().as_vec3())
    }

    /// The nearest of the eight points that a figure has to any of Second Life's 55.
    pub fn nearest_point(point: u8) -> u8 {
        match point {
            1 | 3 | 4 | 29..=39 => 1,
            2 | 11..=17 | 47..=51 => 2,
            5 | 20 | 21 | 41 => 5,
            0 | 6 | 18 | 19 | 42 => 6,
            7 | 26 | 27 | 54 => 7,
            8 | 23 | 24 | 55 => 8,
            9 | 45 | 46 => 9,
            _ => 10,
        }
    }
}
