//! A thrown prop comes within range of its target.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    agenda::Task,
    dispositions::Dispose,
    hits::ThrownHits,
    script::Scripts,
    state::{Leg, Thrown},
};
use crate::{
    data::thrower::Flight,
    sim::{
        journal::Journal,
        names::Names,
        phase::Phase,
        physics::BeforeStep,
        prop::{Prop, Shattering, Stance},
    },
};

pub(super) fn plugin(app: &mut App) {
    let find = find_arrivals.after(ThrownHits).before(Shattering).in_set(Arrivals);
    app.add_observer(arrive).add_systems(FixedUpdate, find.in_set(Phase::Impacts));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Arrivals;

#[derive(EntityEvent)]
struct Arrived {
    #[event_target]
    prop: Entity,
    at: Vec3,
}

/// An approach that slows as it nears never gets closer than rounding allows.
const LEAST_RANGE: f32 = 0.005;

/// The first point from `from` to `to` that is within `range` of `goal`.
fn entry(from: Vec3, to: Vec3, goal: Vec3, range: f32) -> Option<Vec3> {
    let (direction, length) = (to - from).normalize_and_length();
    let direction = if length > 0.0 { direction } else { Vec3::ZERO };
    let nearest = (goal - from).dot(direction);
    let half_chord = (range * range - (from + direction * nearest).distance_squared(goal)).sqrt();
    let is_met = nearest - half_chord <= length && nearest + half_chord >= 0.0;
    is_met.then(|| from + direction * (nearest - half_chord).max(0.0))
}

fn find_arrivals(
    fliers: Query<(Entity, &Thrown, &Stance, &Prop, &BeforeStep, &Transform)>,
    poses: Query<&Transform>,
    names: Res<Names>,
    mut commands: Commands,
) {
    for (entity, thrown, stance, prop, before, pose) in &fliers {
        let range = prop.pattern.thrower.range.max(LEAST_RANGE);
        if *stance == Stance::Free
            && thrown.touching.is_some()
            && let Some(target) = thrown.leg.targets().next().and_then(|name| names.get(name))
            && let Ok(goal) = poses.get(target)
            && let Some(at) = entry(before.pose.translation, pose.translation, goal.translation, range)
        {
            commands.trigger(Arrived { prop: entity, at });
        }
    }
}

fn arrive(
    arrived: On<Arrived>,
    scripts: Scripts,
    mut props: Query<(&mut Thrown, &mut Transform, &mut Velocity)>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let Some(script) = scripts.of(arrived.prop) else { return };
    let Ok((mut thrown, mut pose, mut velocity)) = props.get_mut(arrived.prop) else { return };
    let Some(target) = thrown.leg.targets().next().cloned() else { return };
    let then = thrown.leg.targets().nth(1).cloned();
    pose.translation = arrived.at;
    velocity.linear = Vec3::ZERO;
    match (then, &script.thrower.flight) {
        (Some(then), &Flight::Boomerang { hover, .. }) => {
            thrown.leg = Leg::Hovering { then };
            script.log(&mut journal, format_args!("hovers at {target}"));
            commands.trigger(script.after(hover, Task::EndHover));
        }
        (Some(then), _) => {
            thrown.leg = Leg::Flying { target: then, then: None };
            script.log(&mut journal, format_args!("turns at {target}"));
        }
        (None, _) => {
            thrown.leg = Leg::Arrived;
            thrown.steady_spin = None;
            velocity.angular = Vec3::ZERO;
            script.log(&mut journal, format_args!("arrives at {target}"));
            let actions = script.thrower.on_arrival.clone();
            commands.trigger(Dispose { script, actions, model: Some(target), hit: None });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arrival_is_tested_along_the_path() {
        let through = |y| entry(Vec3::new(-9.0, y, 0.0), Vec3::new(9.0, y, 0.0), Vec3::ZERO, 0.5);
        assert!(through(0.3).unwrap().distance(Vec3::new(-0.4, 0.3, 0.0)) < 1e-4);
        assert_eq!(through(0.6), None);
        assert_eq!(entry(Vec3::X, Vec3::X * 2.0, Vec3::ZERO, 0.5), None);
    }
}
