//! A hit is the start of a contact. This finds a thrown prop's hits, and decides which of them act.

use bevy::prelude::*;

use super::{
    dispositions::{Dispose, Speak},
    requests::{Cause, StartThrow},
    script::{Script, Scripts},
    state::{Contact, Hit, NextHit, Surface, Thrown},
    target::Targets,
};
use crate::{
    data::{Name, thrower::Target},
    sim::{
        journal::{Event, Journal},
        names::Called,
        phase::Phase,
        physics::{BeforeStep, Bodies, Touch},
        prop::{FindBlows, Stance},
        world::{Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    let find = find_contacts.pipe(announce).after(FindBlows).in_set(ThrownHits);
    app.init_resource::<ChainedThisTick>().add_systems(FixedUpdate, find.in_set(Phase::Impacts));
    app.add_observer(act_on_hit).add_observer(throw_again);
}

/// A copy ignores hits within this many metres of where it was made.
const BIRTH_RADIUS: f32 = 1.0;

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct ThrownHits;

/// A hit in the same tick as the one that started a throw belongs to the throw before.
#[derive(Resource, Default)]
struct ChainedThisTick(Vec<Entity>);

enum ContactChange {
    Began(Hit),
    Ended(Contact),
}

#[derive(EntityEvent)]
struct PropHit {
    #[event_target]
    prop: Entity,
    hit: Hit,
}

#[derive(bevy::prelude::Event)]
struct ThrowAgain {
    script: Script,
    number: u8,
}

fn find_contacts(
    mut fliers: Query<(Entity, &mut Thrown, &Stance, &BeforeStep)>,
    names: Query<&Called>,
    bodies: Bodies,
    terrain: Res<Terrain>,
) -> Vec<(Entity, ContactChange)> {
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
        changes.extend(ended.map(|contact| (prop, ContactChange::Ended(contact))));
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
                changes.push((prop, ContactChange::Began(Hit { surface, with, point: touch.point, pose })));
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

/// Every hit is noted before any acts, so that of two props that meet, neither is gone too soon.
fn announce(
    In(changes): In<Vec<(Entity, ContactChange)>>,
    scripts: Scripts,
    mut chained: ResMut<ChainedThisTick>,
    mut journal: Journal,
    mut commands: Commands,
) {
    chained.0.clear();
    for (prop, change) in changes {
        let Some(script) = scripts.of(prop) else { continue };
        match change {
            ContactChange::Began(hit) => {
                script.log(&mut journal, format_args!("hit {}", hit.with));
                journal.note(Event::Collide { prop: script.name, with: hit.with.clone(), pos: hit.point });
                commands.trigger(PropHit { prop, hit });
            }
            ContactChange::Ended(contact) => {
                for (channel, text) in contact.farewells {
                    commands.trigger(Speak { channel, text, by: script.by.clone() });
                }
            }
        }
    }
}

fn act_on_hit(
    event: On<PropHit>,
    scripts: Scripts,
    mut fliers: Query<&mut Thrown>,
    targets: Targets,
    chained: Res<ChainedThisTick>,
    mut commands: Commands,
) {
    let (Some(script), Ok(mut thrown)) = (scripts.of(event.prop), fliers.get_mut(event.prop)) else { return };
    if chained.0.contains(&event.prop) {
        return;
    }
    if thrown.next_hit == NextHit::IsIgnored {
        thrown.next_hit = NextHit::RunsActions;
        return;
    }
    let acts = thrown.next_hit == NextHit::RunsActions && script.thrower.acts_during(thrown.number);
    if acts {
        thrown.next_hit = NextHit::IsPlain;
        let model = model_for(&script, &event.hit, &targets);
        let actions = script.thrower.on_collision.clone();
        commands.trigger(Dispose { script: script.clone(), actions, model, hit: Some(event.hit.clone()) });
    }
    if let Some(number) = script.thrower.throw_on_collision.filter(|&next| !(acts && next == thrown.number)) {
        commands.trigger(ThrowAgain { script, number });
    }
}

/// The prop that the thrower names, or else the one that was struck.
fn model_for(script: &Script, hit: &Hit, targets: &Targets) -> Option<Name> {
    let named = match (&script.thrower.match_with, &script.thrower.target) {
        (Some(name), _) | (None, Some(Target::Prop(name))) => targets.prop(name).ok(),
        _ => None,
    };
    named.or_else(|| targets.prop(&hit.with).ok().filter(|struck| *struck == hit.with))
}

/// Only a prop that its hit's actions have left in flight is thrown again.
fn throw_again(
    again: On<ThrowAgain>,
    fliers: Query<&Stance, With<Thrown>>,
    mut chained: ResMut<ChainedThisTick>,
    mut commands: Commands,
) {
    let prop = again.script.prop;
    if matches!(fliers.get(prop), Ok(Stance::Free)) {
        chained.0.push(prop);
        commands.trigger(StartThrow { prop, number: again.number, cause: Cause::Chain, by: again.script.by.clone() });
    }
}
