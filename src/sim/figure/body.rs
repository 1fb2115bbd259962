//! A figure's size and place.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    data::content::Bounds,
    sim::{
        clock::Tick,
        physics::{Rides, SOLID},
    },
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

/// On a figure that has been knocked down.
#[derive(Component, Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Limp {
    pub since: Tick,
    /// What it was sent off at, in m/s.
    pub push: Vec3,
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
}
