//! A hit is the start of a contact. This finds a thrown prop's hits and acts on them.

use bevy::prelude::*;

use super::{
    Thrown, actions,
    launch::{self, Cause},
    state::{Contact, NextHit, Performer, Surface},
    target::{pose_of, resolve},
};
use crate::{
    data::{Name, thrower::Target},
    sim::{
        cast::Called,
        journal::{Event, Notes},
        physics::{Before, Bodies, Touch},
        prop::Stance,
        world::{Terrain, cell_at},
    },
};

/// A copy ignores hits within this many metres of where it was made.
const BIRTH_RADIUS: f32 = 1.0;

pub(super) enum Change {
    Began { prop: Entity, hit: Hit },
    Ended { farewells: Vec<(i32, String)> },
}

pub(super) struct Hit {
    pub surface: Surface,
    /// The name of the prop, figure or block.
    with: Name,
    point: Vec3,
    /// The prop as it touched.
    pub pose: Transform,
}

pub(super) fn find(
    mut fliers: Query<(Entity, &mut Thrown, &Stance, &Before)>,
    names: Query<&Called>,
    bodies: Bodies,
    terrain: Res<Terrain>,
) -> Vec<Change> {
    let surface = |touch: &Touch| match touch.other.and_then(|other| names.get(other).ok()) {
        Some(name) => Surface::Body(name.0.clone()),
        None => {
            let axis = touch.normal.abs().max_position();
            Surface::Terrain(IVec3::AXES[axis] * touch.normal[axis].signum() as i32)
        }
    };
    let mut changes = Vec::new();
    for (prop, mut thrown, _, before) in fliers.iter_mut().filter(|(_, _, stance, _)| **stance == Stance::Free) {
        let touches: Vec<_> = bodies.touches(prop).map(|touch| (surface(&touch), touch)).collect();
        let is_newborn = thrown.made_at.is_some_and(|at| at.distance(before.pose.translation) < BIRTH_RADIUS);
        let is_release = thrown.touching.is_none();
        let touching = thrown.touching.get_or_insert_default();
        let ended = touching.extract_if(.., |contact| touches.iter().all(|(surface, _)| *surface != contact.with));
        changes.extend(ended.map(|contact| Change::Ended { farewells: contact.farewells }));
        let mut hit_terrain = false;
        for (surface, touch) in touches {
            if !(touch.is_firm || is_release) || touching.iter().any(|contact| contact.with == surface) {
                continue;
            }
            touching.push(Contact { with: surface.clone(), farewells: Vec::new() });
            // Two faces met at once, in a corner or on an edge, are one hit.
            let is_repeat = touch.other.is_none() && std::mem::replace(&mut hit_terrain, true);
            if !(is_release || is_newborn || is_repeat) {
                let with = match &surface {
                    Surface::Body(name) => name.clone(),
                    Surface::Terrain(_) => struck_block(&terrain, &touch),
                };
                let pose = before.pose.with_translation(before.pose.translation - touch.normal * touch.gap);
                changes.push(Change::Began { prop, hit: Hit { surface, with, point: touch.point, pose } });
            }
        }
    }
    changes
}

/// The point lies on the block's surface, perhaps on an edge that it shares with air.
fn struck_block(terrain: &Terrain, touch: &Touch) -> Name {
    let inside = (touch.point - touch.normal * 0.05).as_dvec3();
    let distance = |&(low, high): &_| inside.distance(inside.clamp(low, high));
    let nearest = terrain.solids_near((inside - 0.2, inside + 0.2)).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    terrain.block(cell_at(nearest.map_or(inside, |(low, high)| low.midpoint(high)))).name.clone()
}

pub(super) fn act(In(changes): In<Vec<Change>>, world: &mut World) {
    // Every hit is noted before any acts, so that of two props that meet, neither is gone too soon.
    for change in &changes {
        if let Change::Began { prop, hit } = change
            && let Some(performer) = Performer::of(world, *prop)
        {
            performer.log(world, format_args!("hit {}", hit.with));
            world.note(Event::Collide { prop: performer.name, with: hit.with.clone(), pos: hit.point });
        }
    }
    let mut rethrown = Vec::new();
    for change in changes {
        match change {
            Change::Ended { farewells } => {
                farewells.into_iter().for_each(|(channel, text)| actions::say(world, channel, text))
            }
            // A hit in the same tick as the one that started a throw belongs to the throw before.
            Change::Began { prop, hit } if !rethrown.contains(&prop) => rethrown.extend(on_hit(world, prop, &hit)),
            Change::Began { .. } => {}
        }
    }
}

/// Returns the prop if the hit threw it again.
fn on_hit(world: &mut World, prop: Entity, hit: &Hit) -> Option<Entity> {
    let performer = Performer::of(world, prop)?;
    let thrower = &performer.thrower;
    let mut thrown = world.get_mut::<Thrown>(prop)?;
    let number = thrown.number;
    if thrown.next_hit == NextHit::IsIgnored {
        thrown.next_hit = NextHit::RunsActions;
        return None;
    }
    let acts = thrown.next_hit == NextHit::RunsActions && thrower.acts_during(number);
    if acts {
        thrown.next_hit = NextHit::IsPlain;
        let named = thrower.match_with.clone().map(Target::Prop).or(thrower.target.clone());
        let named = named.filter(|it| matches!(it, Target::Prop(_))).and_then(|it| resolve(world, &it, hit.point).ok());
        let struck = resolve(world, &Target::Prop(hit.with.clone()), hit.point).ok().filter(|it| *it == hit.with);
        let model = named.or(struck).and_then(|name| pose_of(world, &name));
        actions::run(world, &performer, &thrower.on_collision, model, Some(hit));
    }
    let next = thrower.throw_on_collision.filter(|&next| !(acts && next == number))?;
    if world.get(prop) != Some(&Stance::Free) || world.get::<Thrown>(prop).is_none() {
        return None;
    }
    if let Err(cause) = launch::start(world, &performer, next, Cause::Chain) {
        world.tell(cause);
    }
    Some(prop)
}
