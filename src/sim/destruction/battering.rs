//! A prop that spins, or that has others joined to it, strikes with more than its own mass and speed.
//!
//! How much more is told by the momentum that it took to stop it. So this follows Rapier's step, and takes none again.

use std::collections::HashSet;

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::smashing::{BreakThrough, GoingOn, Missile, SLOWEST, Wrecker};
use crate::{
    data::scene::joined_to,
    sim::{
        joint::Joint,
        names::Called,
        physics::{BeforeStep, Bodies, Touch},
        prop::Stance,
        world::cell_at,
    },
};

/// A point that has lost less than this share of its speed has only grazed a block.
const GRAZE: f32 = 0.3;

pub(super) fn batter(
    props: Query<(Missile, &Called, &Velocity), Changed<BeforeStep>>,
    joints: Query<&Joint>,
    bodies: Bodies,
    mut wrecker: Wrecker,
) {
    let holding = || joints.iter().filter(|joint| !joint.has_snapped).map(|joint| &*joint.entry);
    let joined: HashSet<_> = holding().filter(|joint| joint.b.is_some()).flat_map(|joint| joint.props()).collect();
    for (prop, Called(name), after) in props.iter().filter(|(prop, ..)| *prop.stance == Stance::Free) {
        let before = prop.before;
        let whirl = before.spin.length() * before.reach;
        let is_joined = || before.top_speed() > SLOWEST && joined.contains(name);
        if whirl <= SLOWEST && !is_joined() {
            continue;
        }
        let (mut cells, mut brought, mut spent) = (Vec::new(), 0.0, 0.0);
        for touch in bodies.touches(prop.entity).filter(|touch| touch.other.is_none()) {
            let by_spin = (before.velocity - before.velocity_at(touch.point)).dot(touch.normal);
            let Some(joules) = joules_into(&touch, before, after).filter(|_| by_spin > SLOWEST || is_joined()) else {
                continue;
            };
            let cell = cell_at((touch.point - touch.normal * 0.05).as_dvec3());
            let block = wrecker.terrain.block(cell);
            let toughness = block.joules_to_break() as f32;
            brought += joules;
            spent += toughness.min(joules);
            if block.is_solid() && joules > toughness && !cells.contains(&cell) && wrecker.may_break(cell, &prop) {
                cells.push(cell);
            }
        }
        if cells.is_empty() {
            continue;
        }
        let kept = (1.0 - spent / brought).sqrt();
        let group = joined_to(name, holding()).into_iter().filter_map(|it| props.get(wrecker.names.get(it)?).ok());
        let going_on = group.filter(|(it, ..)| *it.stance == Stance::Free).map(|(it, _, after)| GoingOn {
            prop: it.entity,
            place: None,
            velocity: after.linear.lerp(it.before.velocity, kept),
            spin: Some(after.angular.lerp(it.before.spin, kept)),
        });
        let going_on = going_on.collect();
        wrecker.unless_mods_refuse(BreakThrough { cells, going_on }, &prop);
    }
}

fn joules_into(touch: &Touch, before: &BeforeStep, after: &Velocity) -> Option<f32> {
    let closing = -before.velocity_at(touch.point).dot(touch.normal);
    let lost = closing + after.linear_velocity_at_point(touch.point, before.centre_of_mass()).dot(touch.normal);
    let mass = touch.impulse / lost;
    (closing > SLOWEST && lost > closing * GRAZE).then_some(mass * closing * closing / 2.0)
}
