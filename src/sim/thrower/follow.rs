//! Between throws, a follower keeps up with someone or something.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::Velocity;
use serde::{Deserialize, Serialize};

use super::{
    agenda::{Agenda, Task},
    script::Scripts,
    state::{Leg, Thrown},
    steer::{SteerThrown, approach},
    target::Targets,
};
use crate::{
    data::Name,
    sim::{
        clock::Tick,
        phase::Phase,
        physics::Passes,
        prop::{Handling, Prop, Stance},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(enlist).add_systems(FixedUpdate, follow.after(SteerThrown).in_set(Phase::Steering));
}

#[derive(Component, Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Following {
    /// Who was last seen, and where.
    seen: Option<(Name, Vec3)>,
    next_look: Tick,
}

fn enlist(inserted: On<Insert, Prop>, props: Query<&Prop>, mut commands: Commands) {
    if props.get(inserted.entity).is_ok_and(|prop| prop.pattern.thrower.follow.is_some()) {
        commands.entity(inserted.entity).insert_if_new(Following::default());
    } else {
        commands.entity(inserted.entity).remove::<Following>();
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Follower {
    entity: Entity,
    following: &'static mut Following,
    pose: &'static Transform,
    stance: &'static Stance,
    velocity: &'static Velocity,
    thrown: Option<&'static Thrown>,
}

impl FollowerItem<'_, '_> {
    fn is_between_throws(&self, name: &str, agenda: &Agenda) -> bool {
        const AT_REST: f32 = 0.05;
        match (self.stance, self.thrown) {
            (Stance::Free | Stance::Frozen, None) => true,
            (Stance::Frozen, Some(_)) => !agenda.has(name, &Task::Free),
            (Stance::Free, Some(thrown)) => {
                let has_landed = thrown.touching.as_ref().is_some_and(|contacts| !contacts.is_empty());
                thrown.leg == Leg::Arrived || (has_landed && self.velocity.linear.length() < AT_REST)
            }
            (Stance::Worn { .. } | Stance::Carried { .. }, _) => false,
        }
    }
}

fn follow(
    mut followers: Query<Follower>,
    scripts: Scripts,
    targets: Targets,
    agenda: Res<Agenda>,
    now: Res<Tick>,
    mut commands: Commands,
) {
    for mut follower in &mut followers {
        let Some(script) = scripts.of(follower.entity) else { continue };
        let Some(follow) = &script.thrower.follow else { continue };
        if !follower.is_between_throws(&script.name, &agenda) {
            continue;
        }
        let at = follower.pose.translation;
        if follower.following.next_look <= *now {
            let leader = targets.find(&follow.who, &script.player, at).ok();
            let seen = leader.and_then(|name| targets.pose(&name).map(|pose| (name, pose.translation)));
            *follower.following = Following { seen, next_look: now.after(follow.every) };
        }
        let Some((leader, goal)) = follower.following.seen.clone() else { continue };
        let is_far = at.distance(goal) > script.thrower.range;
        let velocity = Velocity::linear(if is_far { approach(goal - at, script.thrower.tau) } else { Vec3::ZERO });
        let passes = Passes { through: vec![leader], leaving: None, everything: follow.phantom };
        let weightless = Handling { weight: 0.0, ..default() };
        commands.entity(follower.entity).remove::<Thrown>().insert((Stance::Free, velocity, weightless, passes));
    }
}
