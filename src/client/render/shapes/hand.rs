//! A right hand and its forearm, closed round something that runs along y through the origin. The knuckles face x.

use bevy::prelude::*;

use super::tube::{Ring, tube};
use crate::client::render::geometry::{Geometry, Ink};

const GLOVE: Ink = Ink::plain([206, 150, 98, 255]);
const CUFF: Ink = Ink::plain([112, 72, 46, 255]);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Grip {
    /// Round nothing.
    Bare,
    /// Round a handle.
    Fist,
    /// Round a shaft that is held over the shoulder, with the thumb to the rear.
    Javelin,
    /// A left hand round a bow.
    BowHand,
    /// Hooked over a string.
    Hook,
}

pub fn hand(geometry: &mut Geometry, grip: Grip, sleeve: [u8; 4]) {
    let side = if grip == Grip::BowHand { -1.0 } else { 1.0 };
    let (curl, elbow) = match grip {
        Grip::Bare => (0.02, Vec3::new(-1.0, -0.12, -0.05)),
        Grip::Fist => (0.036, Vec3::new(-0.8, -0.5, 0.3)),
        Grip::Javelin => (0.036, Vec3::new(-0.8, 0.45, 0.4)),
        Grip::BowHand => (0.04, Vec3::new(-0.75, -0.42, -0.5)),
        Grip::Hook => (0.018, Vec3::new(-0.8, -0.2, 0.55)),
    };
    for finger in [-1.5, -0.5, 0.5, 1.5_f32] {
        let joint = |(degrees, radius): (f32, f32)| {
            let way = Vec2::from_angle(degrees.to_radians()) * (curl + if degrees > 90.0 { 0.012 } else { 0.0 });
            Ring::round(Vec3::new(way.x, finger * 0.026, way.y * side), radius, GLOVE)
        };
        let joints = [(125.0, 0.016), (60.0, 0.016), (0.0, 0.0145), (-55.0, 0.014), (-105.0, 0.012), (-122.0, 0.0)];
        tube(geometry, &joints.map(joint), Vec3::Y, 5);
    }
    let knuckles = Vec3::new(0.012, 0.0, (curl + 0.004) * side);
    let wrist = Vec3::new(-0.095, -0.012, curl * side * 0.8);
    let thumb = [(wrist, 0.024), (Vec3::new(-0.045, 0.04, 0.0), 0.02), (Vec3::new(-0.01, 0.058, -curl * side), 0.015)];
    let nail = (thumb[2].0 + Vec3::new(0.025, 0.0, -0.004 * side), 0.0);
    let thumb: Vec<_> = thumb.into_iter().chain([nail]).map(|(at, radius)| Ring::round(at, radius, GLOVE)).collect();
    tube(geometry, &thumb, Vec3::Y, 5);

    let oval = |centre, radii: [f32; 2], ink| Ring { centre, radii: radii.into(), ink };
    let arm = |metres: f32| wrist + elbow.normalize() * metres;
    let rings = [
        oval(knuckles, [0.03, 0.0], GLOVE),
        oval(knuckles.lerp(wrist, 0.15), [0.056, 0.02], GLOVE),
        oval(knuckles.lerp(wrist, 0.65), [0.052, 0.028], GLOVE),
        oval(wrist, [0.036, 0.03], GLOVE),
        oval(arm(0.02), [0.035, 0.031], GLOVE),
        oval(arm(0.025), [0.046, 0.042], CUFF),
        oval(arm(0.1), [0.05, 0.046], CUFF),
        oval(arm(0.105), [0.056, 0.052], Ink::plain(sleeve)),
        oval(arm(0.9), [0.08, 0.076], Ink::plain(sleeve)),
    ];
    tube(geometry, &rings, Vec3::Y, 8);
}
