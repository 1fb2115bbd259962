//! A thrown prop comes within range of its target.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    Thrown, actions,
    agenda::Task,
    state::{Leg, Performer},
    target::pose_of,
    tasks::after,
};
use crate::{
    data::thrower::Flight,
    sim::{
        cast::Cast,
        physics::Before,
        prop::{Prop, Stance},
    },
};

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

pub(super) fn find(
    fliers: Query<(Entity, &Thrown, &Stance, &Prop, &Before, &Transform)>,
    poses: Query<&Transform>,
    cast: Res<Cast>,
) -> Vec<(Entity, Vec3)> {
    let free = fliers.iter().filter(|(_, thrown, stance, ..)| **stance == Stance::Free && thrown.touching.is_some());
    let arrivals = free.filter_map(|(entity, thrown, _, prop, before, pose)| {
        let goal = poses.get(cast.get(thrown.leg.targets().next()?)?).ok()?.translation;
        let range = prop.pattern.thrower.range.max(LEAST_RANGE);
        Some((entity, entry(before.pose.translation, pose.translation, goal, range)?))
    });
    arrivals.collect()
}

pub(super) fn act(In(arrivals): In<Vec<(Entity, Vec3)>>, world: &mut World) {
    for (entity, point) in arrivals {
        arrive(world, entity, point);
    }
}

fn arrive(world: &mut World, entity: Entity, point: Vec3) -> Option<()> {
    let performer = Performer::of(world, entity)?;
    let mut prop = world.entity_mut(entity);
    let (mut thrown, mut pose, mut velocity) =
        prop.get_components_mut::<(&mut Thrown, &mut Transform, &mut Velocity)>().ok()?;
    let (target, then) = (thrown.leg.targets().next()?.clone(), thrown.leg.targets().nth(1).cloned());
    (pose.translation, velocity.linear) = (point, Vec3::ZERO);
    match (then, &performer.thrower.flight) {
        (Some(then), &Flight::Boomerang { hover, .. }) => {
            thrown.leg = Leg::Hovering { then };
            performer.log(world, format_args!("hovers at {target}"));
            after(world, hover, &performer.name, Task::EndHover);
        }
        (Some(then), _) => {
            thrown.leg = Leg::Flying { target: then, then: None };
            performer.log(world, format_args!("turns at {target}"));
        }
        (None, _) => {
            (thrown.leg, thrown.steady_spin, velocity.angular) = (Leg::Arrived, None, Vec3::ZERO);
            performer.log(world, format_args!("arrives at {target}"));
            actions::run(world, &performer, &performer.thrower.on_arrival, pose_of(world, &target), None);
        }
    }
    Some(())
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
