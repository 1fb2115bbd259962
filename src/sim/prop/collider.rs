//! Turns a prop's shapes into one collider.

use std::f32::consts::TAU;

use bevy::prelude::*;
use bevy_rapier3d::prelude::Collider;

use crate::data::scene::{PropEntry, Solid};

/// The sides of the polygon that stands in for a tapered round section.
const SIDES: u8 = 12;

/// `scale` multiplies its every measure.
pub fn collider(entry: &PropEntry, scale: f32) -> Collider {
    let mut pieces = Vec::new();
    for (offset, shape, _) in entry.links() {
        for (pose, solid) in shape.solids() {
            let at = (offset + Vec3::from(pose.translation)) * scale;
            pieces.extend(
                convex_pieces(solid, scale).into_iter().map(|(y, piece)| (at + Vec3::Y * y, pose.rotation, piece)),
            );
        }
    }
    match &pieces[..] {
        [(at, turn, only)] if (*at, *turn) == (Vec3::ZERO, Quat::IDENTITY) => only.clone(),
        _ => Collider::compound(pieces),
    }
}

/// Each with the height of its centre.
fn convex_pieces(solid: Solid, scale: f32) -> Vec<(f32, Collider)> {
    match solid {
        Solid::Ball(radius) => vec![(0.0, Collider::ball(radius * scale))],
        Solid::Box(size) => {
            let half = size * scale / 2.0;
            vec![(0.0, Collider::cuboid(half.x, half.y, half.z))]
        }
        Solid::Turned(outline) => {
            outline.windows(2).filter_map(|pair| section(pair[0] * scale, pair[1] * scale)).collect()
        }
        Solid::Convex(corners, _) => {
            let corners: Vec<_> = corners.into_iter().map(|corner| corner * scale).collect();
            let reach = corners.iter().fold(0.0, |most, corner| corner.length().max(most));
            vec![(0.0, Collider::convex_hull(&corners).unwrap_or_else(|| Collider::ball(reach / 2.0)))]
        }
        Solid::Model(model, size) => model.pieces(size * scale).iter().map(|piece| (0.0, piece.clone())).collect(),
    }
}

fn section(bottom: Vec2, top: Vec2) -> Option<(f32, Collider)> {
    let half = Some((top.y - bottom.y) / 2.0).filter(|&half| half > 0.0)?;
    let ring = |radius: f32, y: f32| {
        (0..SIDES).map(move |side| {
            Quat::from_rotation_y(TAU * f32::from(side) / f32::from(SIDES)) * Vec3::new(radius, y, 0.0)
        })
    };
    let tapered = || Collider::convex_hull(&ring(bottom.x, -half).chain(ring(top.x, half)).collect::<Vec<_>>());
    let piece = match top.x {
        0.0 => Some(Collider::cone(half, bottom.x)),
        radius if radius == bottom.x => None,
        _ => tapered(),
    };
    Some((bottom.y + half, piece.unwrap_or_else(|| Collider::cylinder(half, bottom.x))))
}
