//! Props that are targets: they score where they are hit, and some patrol.

use std::f64::consts::TAU;

use bevy::prelude::*;

use super::{Prop, Stance};
use crate::sim::{
    cast::Called,
    clock::{DT, Tick},
    journal::{Event, Journal},
    step::Step,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, patrol.in_set(Step::Patrol));
}

#[derive(Component)]
pub(super) struct Patrols;

fn patrol(mut props: Query<(&mut Transform, &Prop, &Stance), With<Patrols>>, now: Res<Tick>) {
    for (mut pose, prop, stance) in &mut props {
        if let (Some(patrol), Stance::Frozen) = (prop.pattern.entry.patrol, stance) {
            let gone = (1.0 - (TAU * (now.seconds() + DT) / f64::from(patrol.seconds)).cos()) / 2.0;
            pose.translation = prop.home.translation + patrol.by * gone as f32;
        }
    }
}

/// Notes the points for a hit at `pos`, if `entity` is a target. Its face is the way that it is thinnest.
pub fn score(world: &mut World, entity: Entity, pos: Vec3, t: f64) -> Option<()> {
    let (name, prop, pose) = world.get_entity(entity).ok()?.get_components::<(&Called, &Prop, &Transform)>().ok()?;
    let (rings, half) = (f32::from(prop.pattern.entry.rings?), prop.pattern.entry.shape.half_size());
    let (offset, face) = (pos - pose.translation, pose.rotation * Vec3::AXES[half.min_position()]);
    let towards_the_hit = face * face.dot(offset).signum();
    let right = Vec3::Y.cross(towards_the_hit).normalize_or(Vec3::X);
    let spot = Vec2::new(offset.dot(right), offset.dot(towards_the_hit.cross(right))) / half.max_element();
    let points = (rings - (spot.length() * rings).floor()).max(1.0) as u32;
    let event = Event::Score { target: name.0.clone(), points, pos, spot };
    world.resource_mut::<Journal>().note(t, event);
    Some(())
}
