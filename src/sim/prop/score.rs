//! Props that are targets score where they are hit.

use bevy::prelude::*;

use super::state::Prop;
use crate::sim::{
    journal::{Event, Journal},
    names::Called,
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(score);
}

/// Notes the points for a hit at `pos`, if what was hit is a target.
#[derive(EntityEvent)]
pub struct Score {
    #[event_target]
    pub target: Entity,
    pub pos: Vec3,
    pub t: f64,
}

fn score(hit: On<Score>, props: Query<(&Called, &Prop, &Transform)>, mut journal: Journal) {
    let Ok((Called(name), prop, pose)) = props.get(hit.target) else { return };
    let Some(rings) = prop.pattern.entry.rings.map(f32::from) else { return };
    let spot = spot_on_face(prop.pattern.entry.shape.half_size(), pose, hit.pos);
    let points = (rings - (spot.length() * rings).floor()).max(1.0) as u32;
    journal.note_at(hit.t, Event::Score { target: name.clone(), points, pos: hit.pos, spot });
}

/// Across and up the face, with its rim at 1. A target's face is the way that it is thinnest.
fn spot_on_face(half_size: Vec3, pose: &Transform, point: Vec3) -> Vec2 {
    let offset = point - pose.translation;
    let face = pose.rotation * Vec3::AXES[half_size.min_position()];
    let towards_the_hit = face * face.dot(offset).signum();
    let right = Vec3::Y.cross(towards_the_hit).normalize_or(Vec3::X);
    Vec2::new(offset.dot(right), offset.dot(towards_the_hit.cross(right))) / half_size.max_element()
}
