//! Between throws, a follower keeps up with someone or something.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;
use serde::{Deserialize, Serialize};

use super::{
    Agenda, Thrown,
    agenda::Task,
    state::{Leg, Performer},
    steer::approach,
    target::{pose_of, resolve},
};
use crate::{
    data::Name,
    sim::{
        clock::Tick,
        journal::Notes,
        physics::Passes,
        prop::{Handling, Prop, Stance},
    },
};

#[derive(Component, Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Following {
    /// Who was last seen, and where.
    seen: Option<(Name, Vec3)>,
    next_look: Tick,
}

pub(super) fn enlist(inserted: On<Insert, Prop>, props: Query<&Prop>, mut commands: Commands) {
    if props.get(inserted.entity).is_ok_and(|prop| prop.pattern.thrower.follow.is_some()) {
        commands.entity(inserted.entity).insert_if_new(Following::default());
    } else {
        commands.entity(inserted.entity).remove::<Following>();
    }
}

pub(super) fn follow(world: &mut World, followers: &mut QueryState<Entity, With<Following>>) {
    for entity in followers.iter(world).collect::<Vec<_>>() {
        if let Some(performer) = Performer::of(world, entity).filter(|it| is_between_throws(world, it)) {
            keep_up(world, &performer);
        }
    }
}

fn is_between_throws(world: &World, performer: &Performer) -> bool {
    const AT_REST: f32 = 0.05;
    match world.entity(performer.entity).get_components::<(&Stance, &Velocity, Option<&Thrown>)>() {
        Ok((Stance::Free | Stance::Frozen, _, None)) => true,
        Ok((Stance::Frozen, ..)) => !world.resource::<Agenda>().has(&performer.name, &Task::Free),
        Ok((Stance::Free, velocity, Some(thrown))) => {
            let has_landed = thrown.touching.as_ref().is_some_and(|contacts| !contacts.is_empty());
            thrown.leg == Leg::Arrived || (has_landed && velocity.linear.length() < AT_REST)
        }
        _ => false,
    }
}

fn keep_up(world: &mut World, Performer { entity, thrower, .. }: &Performer) -> Option<()> {
    let (follow, now) = (thrower.follow.as_ref()?, world.now());
    let (at, mut following) = (world.get::<Transform>(*entity)?.translation, world.get::<Following>(*entity)?.clone());
    if following.next_look <= now {
        let name = resolve(world, &follow.who, at).ok();
        let seen = name.and_then(|name| Some((name.clone(), pose_of(world, &name)?.translation)));
        following = Following { seen, next_look: now.after(follow.every) };
    }
    let mut prop = world.entity_mut(*entity);
    prop.insert(following.clone());
    let (name, goal) = following.seen?;
    let linear = if at.distance(goal) > thrower.range { approach(goal - at, thrower.tau) } else { Vec3::ZERO };
    let passes = Passes { through: vec![name], leaving: None, everything: follow.phantom };
    prop.remove::<Thrown>().insert((
        Stance::Free,
        Velocity::linear(linear),
        Handling { weight: 0.0, ..default() },
        passes,
    ));
    Some(())
}
