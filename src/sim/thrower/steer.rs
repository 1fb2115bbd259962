//! Sets a thrown prop's velocity, spin and weight for the coming step.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    speeds::Speeds,
    state::{Leg, Thrown},
};
use crate::{
    data::{settings::Settings, thrower::Air},
    sim::{
        clock::DT,
        names::Names,
        phase::Phase,
        physics::TOP_SPEED,
        prop::{Handling, Posing, Prop, Stance},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, find_courses.pipe(steer).after(Posing).in_set(SteerThrown).in_set(Phase::Steering));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct SteerThrown;

/// The velocity that, held for one tick, leaves e^(-dt/tau) of `offset` still to go.
pub(super) fn approach(offset: Vec3, tau: f32) -> Vec3 {
    (offset * -(-DT as f32 / tau).exp_m1() / DT as f32).clamp_length_max(TOP_SPEED)
}

/// As [`approach`], of a target that moves. The speed at which that draws away is made up, so the distance falls alike.
fn pursue(offset: Vec3, target_velocity: Vec3, tau: f32) -> Vec3 {
    let towards = offset.normalize_or_zero();
    (approach(offset, tau) + towards * target_velocity.dot(towards).max(0.0)).clamp_length_max(TOP_SPEED)
}

/// One tick of air. Lift and curve only turn the velocity and drag only shortens it, so no value runs away.
pub(super) fn through_air(air: Air, velocity: Vec3, up: Vec3, spin: Vec3) -> Vec3 {
    let (dt, speed) = (DT as f32, velocity.length());
    let turn = velocity.cross(up) * air.lift + spin * air.curve;
    Quat::from_scaled_axis(turn * dt) * velocity / (1.0 + air.drag * speed * dt)
}

type Flier<'a> = (Entity, &'a mut Thrown, &'a mut Velocity, &'a mut Handling, &'a Transform, &'a Stance, &'a Prop);

/// The velocity of each prop that flies at a target which is still there.
fn find_courses(
    fliers: Query<(Entity, &Thrown, &Transform, &Prop)>,
    poses: Query<&Transform>,
    names: Res<Names>,
    speeds: Speeds,
) -> EntityHashMap<Vec3> {
    let course = |(entity, thrown, pose, prop): (Entity, &Thrown, &Transform, &Prop)| {
        let Leg::Flying { target, .. } = &thrown.leg else { return None };
        let offset = poses.get(names.get(target)?).ok()?.translation - pose.translation;
        Some((entity, pursue(offset, speeds.of(target), prop.pattern.thrower.tau)))
    };
    fliers.iter().filter_map(course).collect()
}

fn steer(In(courses): In<EntityHashMap<Vec3>>, mut fliers: Query<Flier>, settings: Res<Settings>) {
    let wind = settings.wind().as_vec3();
    for (entity, mut thrown, mut velocity, mut handling, pose, stance, prop) in &mut fliers {
        if *stance != Stance::Free {
            continue;
        }
        let thrower = &prop.pattern.thrower;
        let angular = thrown.steady_spin.map_or(velocity.angular, |spin| spin * thrown.pace);
        let (linear, weight) = match &thrown.leg {
            Leg::Flying { .. } => match courses.get(&entity) {
                Some(&course) => (course, 0.0),
                None => {
                    thrown.leg = Leg::Falling { target: None };
                    (velocity.linear, 1.0)
                }
            },
            Leg::Hovering { .. } => (Vec3::ZERO, 0.0),
            Leg::Falling { .. } => {
                let in_air = |air| through_air(air, velocity.linear - wind, *pose.up(), angular) + wind;
                (thrower.air.map_or(velocity.linear, in_air), thrown.pace.powi(2))
            }
            Leg::Arrived => (velocity.linear, 1.0),
        };
        velocity.set_if_neq(Velocity { linear, angular });
        handling.set_if_neq(Handling { weight, keeps_spin: thrown.steady_spin.is_some() });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lift_is_across_the_motion_and_drag_against_it() {
        let velocity = Vec3::X * 10.0;
        let gained = |air| (through_air(air, velocity, Vec3::Y, Vec3::ZERO) - velocity) / DT as f32;
        assert!(gained(Air { lift: 0.05, ..default() }).distance(Vec3::Y * 0.05 * 100.0) < 0.05);
        assert!(gained(Air { drag: 0.05, ..default() }).distance(Vec3::X * -0.05 * 100.0) < 0.05);
    }
}
