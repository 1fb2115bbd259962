//! A player on a slow line sees others where they were a moment ago. Their shots are tested against that moment.

use std::collections::VecDeque;

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{Collider, CollisionGroups};

use super::payload::Shooter;
use crate::{
    data::{limits, scene::action},
    sim::{
        actor::Player,
        intent::Intent,
        phase::Phase,
        physics::{BodyHit, INTANGIBLE},
        prop::Glides,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Player, Lag>().add_observer(set_lag);
    app.register_required_components::<Player, Trail>().register_required_components::<Glides, Trail>();
    app.add_systems(FixedUpdate, extend_trails.in_set(Trailing).in_set(Phase::Flight));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Trailing;

/// In ticks.
#[derive(Component, Debug, Clone, Copy, Default)]
pub struct Lag(pub u8);

/// Where a body that moves by itself has been, from this tick back.
#[derive(Component, Default)]
struct Trail(VecDeque<Vec3>);

fn set_lag(intent: On<Intent<action::Lag>>, mut players: Query<&mut Lag>) {
    if let Ok(mut lag) = players.get_mut(intent.actor) {
        lag.0 = intent.ticks;
    }
}

fn extend_trails(mut bodies: Query<(&Transform, &mut Trail)>) {
    for (pose, mut trail) in &mut bodies {
        trail.0.truncate(limits::LAG.into());
        trail.0.push_front(pose.translation);
    }
}

type Trailed = (Entity, &'static Trail, &'static Transform, &'static Collider, &'static CollisionGroups);

#[derive(SystemParam)]
pub(super) struct Hindsight<'w, 's> {
    bodies: Query<'w, 's, Trailed>,
}

impl Hindsight<'_, '_> {
    /// Whether this shooter's shots meet the body where it was, and not where it is.
    pub fn covers(&self, shooter: &Shooter, body: Entity) -> bool {
        shooter.lag > 0 && body != shooter.actor && self.bodies.contains(body)
    }

    /// How far the body has moved since the shooter saw it.
    pub fn shift(&self, shooter: &Shooter, body: Entity) -> DVec3 {
        let Some((_, Trail(trail), pose, ..)) = self.bodies.get(body).ok().filter(|_| self.covers(shooter, body))
        else {
            return DVec3::ZERO;
        };
        let then = trail.get(shooter.lag.into()).or(trail.back());
        then.map_or(DVec3::ZERO, |&then| (pose.translation - then).as_dvec3())
    }

    /// The first of the bodies that it covers on a path.
    pub fn cast(&self, shooter: &Shooter, from: DVec3, to: DVec3) -> Option<BodyHit> {
        if shooter.lag == 0 {
            return None;
        }
        let path = (to - from).as_vec3();
        let solid = self.bodies.iter().filter(|&(body, .., groups)| body != shooter.actor && *groups != INTANGIBLE);
        let hits = solid.filter_map(|(entity, _, pose, shape, _)| {
            let start = (from + self.shift(shooter, entity)).as_vec3();
            let hit = shape.cast_ray_and_get_normal(pose.translation, pose.rotation, start, path, 1.0, true)?;
            let normal = hit.normal.normalize_or(-path.normalize_or_zero()).as_dvec3();
            Some(BodyHit { entity, fraction: hit.time_of_impact.into(), normal })
        });
        hits.min_by(|a, b| a.fraction.total_cmp(&b.fraction))
    }
}
