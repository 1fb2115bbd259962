//! The shapes of props, as the simple solids that both the collider and the picture are made from.

use std::sync::Arc;

use bevy::math::{EulerRot, Isometry3d, Mat3, Quat, Vec2, Vec3};
use bevy_rapier3d::parry::{mass_properties::MassProperties, transformation::try_convex_hull};
use serde::{Deserialize, Serialize};

use crate::data::{Name, is_default, model::Model};

/// Round shapes stand upright, and every shape is centred on its origin.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Shape {
    /// Its radius.
    Ball(f32),
    /// Its full sizes.
    Box(Vec3),
    /// Its radius.
    Disc(f32),
    Cylinder {
        radius: f32,
        height: f32,
    },
    Cone {
        radius: f32,
        height: f32,
    },
    /// The radius of its brim.
    Hat(f32),
    /// The length of one arm.
    Boomerang(f32),
    /// Its height.
    Pin(f32),
    /// Its height.
    Vase(f32),
    /// The smallest solid with no hollows that holds these corners.
    Shard(Arc<[Vec3]>),
    /// Centred on its bounds.
    Model {
        file: Name,
        /// Its longest side.
        size: f32,
        /// Degrees of yaw, pitch and roll within its prop, for one whose maker had another way up or ahead.
        #[serde(default, skip_serializing_if = "is_default")]
        turn: Vec3,
        /// Until a library has given it this, it is a box.
        #[serde(skip)]
        model: Option<Arc<Model>>,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub enum Solid {
    Ball(f32),
    Box(Vec3),
    /// An outline of (radius, height) points, from the bottom up, turned about the y axis.
    Turned(Vec<Vec2>),
    /// Its corners, and its triangles.
    Convex(Vec<Vec3>, Vec<[u32; 3]>),
    /// With its longest side.
    Model(Arc<Model>, f32),
}

const HAT: &[[f32; 2]] = &[[1.0, -0.55], [1.0, -0.45], [0.6, -0.45], [0.68, 0.55]];
const PIN: &[[f32; 2]] =
    &[[0.095, -0.5], [0.16, -0.25], [0.14, -0.08], [0.06, 0.2], [0.09, 0.39], [0.075, 0.47], [0.03, 0.5]];
const VASE: &[[f32; 2]] = &[[0.17, -0.5], [0.31, -0.2], [0.33, 0.03], [0.22, 0.24], [0.12, 0.35], [0.19, 0.5]];

impl Shape {
    /// The numbers that the file gives.
    pub(super) fn measures(&self) -> Vec<f32> {
        match *self {
            Self::Box(size) => size.to_array().to_vec(),
            Self::Shard(ref corners) => (reach_of(corners) * 2.0).to_array().to_vec(),
            Self::Cylinder { radius, height } | Self::Cone { radius, height } => vec![radius, height],
            Self::Ball(size)
            | Self::Disc(size)
            | Self::Hat(size)
            | Self::Boomerang(size)
            | Self::Pin(size)
            | Self::Vase(size)
            | Self::Model { size, .. } => vec![size],
        }
    }

    /// Whether it is round about its y axis, and no other.
    pub fn has_an_axle(&self) -> bool {
        !matches!(self, Self::Ball(_) | Self::Box(_) | Self::Boomerang(_) | Self::Shard(_) | Self::Model { .. })
    }

    /// Half of the box around it.
    pub fn half_size(&self) -> Vec3 {
        match self {
            Self::Box(size) => return size / 2.0,
            Self::Shard(corners) => return reach_of(corners),
            _ => {}
        }
        let halves = self.solids().into_iter().map(|(pose, solid)| {
            let half = match solid {
                Solid::Ball(radius) => Vec3::splat(radius),
                Solid::Box(size) => size / 2.0,
                Solid::Convex(corners, _) => reach_of(&corners),
                Solid::Model(model, size) => model.surface.half_size * size,
                Solid::Turned(outline) => {
                    outline.iter().fold(Vec3::ZERO, |most, it| most.max(Vec3::new(it.x, it.y.abs(), it.x)))
                }
            };
            Vec3::from(pose.translation).abs() + Mat3::from_quat(pose.rotation).abs() * half
        });
        halves.fold(Vec3::ZERO, Vec3::max)
    }

    pub fn model(&self) -> Option<&Arc<Model>> {
        if let Self::Model { model, .. } = self { model.as_ref() } else { None }
    }

    /// Within its prop.
    pub fn turn(&self) -> Quat {
        let Self::Model { turn, .. } = self else { return Quat::IDENTITY };
        let [yaw, pitch, roll] = turn.to_array().map(f32::to_radians);
        Quat::from_euler(EulerRot::YZX, yaw, pitch, roll)
    }

    pub fn solids(&self) -> Vec<(Isometry3d, Solid)> {
        let turned = |outline: &[[f32; 2]], scale: Vec2| {
            Solid::Turned(outline.iter().map(|&point| Vec2::from(point) * scale).collect())
        };
        let solid = match *self {
            Self::Model { size, model: Some(ref model), .. } => {
                return vec![(Isometry3d::from_rotation(self.turn()), Solid::Model(model.clone(), size))];
            }
            Self::Model { size, model: None, .. } => Solid::Box(Vec3::splat(size)),
            Self::Ball(radius) => Solid::Ball(radius),
            Self::Box(size) => Solid::Box(size),
            Self::Shard(ref corners) => convex(corners).unwrap_or_else(|| Solid::Box(reach_of(corners) * 2.0)),
            Self::Disc(radius) => return Self::Cylinder { radius, height: radius / 5.0 }.solids(),
            Self::Cylinder { radius, height } => turned(&[[1.0, -0.5], [1.0, 0.5]], Vec2::new(radius, height)),
            Self::Cone { radius, height } => turned(&[[1.0, -0.5], [0.0, 0.5]], Vec2::new(radius, height)),
            Self::Hat(radius) => turned(HAT, Vec2::splat(radius)),
            Self::Pin(height) => turned(PIN, Vec2::splat(height)),
            Self::Vase(height) => turned(VASE, Vec2::splat(height)),
            Self::Boomerang(arm) => {
                let wing = |side: f32| {
                    let pose = Isometry3d::new(Vec3::Z * side * arm * 0.3, Quat::from_rotation_y(side * 0.87));
                    (pose, Solid::Box(Vec3::new(1.0, 0.08, 0.22) * arm))
                };
                return vec![wing(1.0), wing(-1.0)];
            }
        };
        vec![(Isometry3d::IDENTITY, solid)]
    }
}

fn reach_of(corners: &[Vec3]) -> Vec3 {
    corners.iter().fold(Vec3::ZERO, |most, corner| most.max(corner.abs()))
}

/// None for corners that lie in one plane.
fn convex(corners: &[Vec3]) -> Option<Solid> {
    let (corners, triangles) = try_convex_hull(corners).ok().filter(|(corners, _)| corners.len() >= 4)?;
    let volume = MassProperties::from_convex_polyhedron(1.0, &corners, &triangles).mass();
    (volume > reach_of(&corners).max_element().powi(3) * 1e-4).then_some(Solid::Convex(corners, triangles))
}
