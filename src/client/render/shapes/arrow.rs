//! Arrows and spears. They point along x, and the origin is as far as they sink into what they hit.

use std::f32::consts::TAU;

use bevy::{math::Affine3A, prelude::*};

use super::{
    flat::crossed,
    tube::{Ring, tube},
};
use crate::client::render::{
    geometry::{Geometry, Ink, Light, Manner},
    textures::Textures,
};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Head {
    Point,
    Blade,
    Flame,
    Pick,
    Block,
    Bomb,
}

/// How an item looks as an arrow. The colours come from its picture, which points to its top right corner.
pub struct Fletching {
    /// None for a picture that is not one of the game's own arrows. It is shown as it is.
    head: Option<Head>,
    layer: u16,
    inks: [Ink; 3],
    pub length: f32,
}

impl Fletching {
    pub fn of(texture: &str, is_long: bool, textures: &mut Textures) -> Self {
        let head = match texture {
            "throwing_arrow" | "throwing_arrow_gold" | "throwing_arrow_diamond" => Some(Head::Point),
            "throwing_arrow_fire" | "throwing_arrow_teleport" => Some(Head::Flame),
            "throwing_arrow_dig" | "throwing_arrow_dig_admin" => Some(Head::Pick),
            "throwing_arrow_build" | "throwing_arrow_drop" => Some(Head::Block),
            "overarm_arrow_explosive" => Some(Head::Bomb),
            "overarm_spear" => Some(Head::Blade),
            _ => None,
        };
        let picture = textures.get(texture);
        let places = [Vec2::new(0.7, 0.29), Vec2::new(0.42, 0.58), Vec2::new(0.17, 0.72)];
        let inks = places.map(|place| Ink::plain(picture.color_near(place)));
        Self { head, layer: picture.layer, inks, length: if is_long { 1.9 } else { 0.95 } }
    }

    pub fn has_a_shape(&self) -> bool {
        self.head.is_some()
    }

    pub fn tip(&self) -> f32 {
        self.length * 0.2
    }

    pub fn tail(&self) -> f32 {
        self.length * -0.8
    }
}

/// Each step is a place along x and a radius.
fn turn(geometry: &mut Geometry, steps: &[(f32, f32)], flatness: f32, ink: Ink, sides: u8) {
    let ring = |&(x, radius): &(f32, f32)| Ring { centre: Vec3::X * x, radii: Vec2::new(flatness, 1.0) * radius, ink };
    tube(geometry, &steps.iter().map(ring).collect::<Vec<_>>(), Vec3::Z, sides);
}

pub fn arrow(geometry: &mut Geometry, fletching: &Fletching) {
    let ([head_ink, shaft, feather], tip, tail) = (fletching.inks, fletching.tip(), fletching.tail());
    let Some(head) = fletching.head else {
        return crossed(geometry, Vec3::X * tip, Vec3::X, fletching.length, Ink::of(fletching.layer, Light::DAY));
    };
    let radius = if head == Head::Blade { 0.024 } else { 0.012 };
    turn(geometry, &[(tail - 0.005, 0.0), (tail, radius), (tip - 0.08, radius)], 1.0, shaft, 5);
    add_head(geometry, head, tip, head_ink);
    if head == Head::Blade {
        let binding = Ink::plain([200, 50, 54, 255]);
        return turn(geometry, &[(tip - 0.46, radius), (tip - 0.42, 0.036), (tip - 0.33, 0.028)], 1.0, binding, 5);
    }
    for out in [0.0, 1.0, 2.0].map(|third| Vec3::Y.rotate_x(TAU * third / 3.0)) {
        let outline = [(0.05, 0.008), (0.24, 0.008), (0.14, 0.048), (0.025, 0.058)];
        let corners = outline.map(|(along, height)| Vec3::X * (tail + along) + out * height);
        geometry.quad(corners, [Vec2::ZERO; 4], out, feather);
    }
}

fn add_head(geometry: &mut Geometry, head: Head, tip: f32, ink: Ink) {
    let from_tip = |steps: &[(f32, f32)]| steps.iter().map(|&(back, radius)| (tip - back, radius)).collect::<Vec<_>>();
    match head {
        Head::Point => turn(geometry, &from_tip(&[(0.13, 0.0), (0.12, 0.042), (0.0, 0.0)]), 0.45, ink, 4),
        Head::Blade => turn(geometry, &from_tip(&[(0.36, 0.01), (0.25, 0.07), (0.0, 0.0)]), 0.35, ink, 4),
        Head::Flame => {
            let outline = from_tip(&[(0.24, 0.0), (0.1, 0.046), (0.04, 0.04), (0.0, 0.0)]);
            turn(geometry, &outline, 1.0, Ink::bright(ink.tint), 6);
        }
        Head::Bomb => {
            let outline = from_tip(&[(0.15, 0.0), (0.125, 0.043), (0.08, 0.058), (0.035, 0.043), (0.01, 0.0)]);
            turn(geometry, &outline, 1.0, ink, 7);
            turn(geometry, &from_tip(&[(0.02, 0.014), (-0.03, 0.0)]), 1.0, Ink::bright([255, 214, 90, 255]), 3);
        }
        Head::Pick => {
            let curve =
                [(0.12, -0.1, 0.0), (0.065, -0.05, 0.017), (0.05, 0.0, 0.024), (0.065, 0.05, 0.017), (0.12, 0.1, 0.0)];
            tube(
                geometry,
                &curve.map(|(back, y, radius)| Ring::round(Vec3::new(tip - back, y, 0.0), radius, ink)),
                Vec3::Z,
                4,
            );
        }
        Head::Block => {
            let pose = Affine3A::from_translation(Vec3::X * (tip - 0.05)) * Affine3A::from_scale(Vec3::splat(0.09));
            geometry.cuboid(pose, |_| ink);
        }
    }
}

/// An arrow from afar, flat to the eye. Its first triangle alone will do for one of a great many.
pub fn silhouette(geometry: &mut Geometry, fletching: &Fletching) {
    let ([head, shaft, feather], tip, tail) = (fletching.inks, fletching.tip(), fletching.tail());
    let mut dart = |point: f32, base: f32, half: f32, ink: Ink| {
        let corners = [Vec3::X * point, Vec3::new(base, half, 0.0), Vec3::new(base, -half, 0.0)];
        geometry.triangle(corners, Ink { manner: Manner::FacesTheEye, ..ink });
    };
    dart(tip, tail, 0.024, shaft);
    dart(tip, tip - 0.14, 0.04, head);
    dart(tail + 0.3, tail, 0.055, feather);
}
