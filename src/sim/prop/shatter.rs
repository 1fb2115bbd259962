//! Fragile props break into pieces when they are struck hard enough.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_rapier3d::prelude::{Collider, Velocity};
use rand::RngExt;

use super::{
    absent::{Absence, AbsentProps, PutAway},
    placing::spawn,
    shards::{chips, shards},
    state::{Fragile, Prop, Stance},
};
use crate::{
    data::{
        Name, limits,
        scene::{Pattern, PropEntry, Shape},
        settings::Settings,
    },
    sim::{
        clock::Chance,
        journal::{Event, Journal},
        names::{Called, Names},
        phase::Phase,
        physics::{BeforeStep, Bodies},
    },
};

pub(super) fn plugin(app: &mut App) {
    let systems = (find_blows.in_set(FindBlows), shatter.in_set(Shattering)).chain();
    app.add_observer(strike).add_observer(add_piece).add_systems(FixedUpdate, systems.in_set(Phase::Impacts));
}

/// The share of its speed that a prop keeps when it smashes through another.
const FOLLOW_THROUGH: f32 = 0.7;

/// Hits take effect between these two, so that a prop which is about to break still does what its thrower says.
#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct FindBlows;

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Shattering;

/// Breaks a fragile prop this tick, if something that moves at `velocity` is fast enough.
#[derive(EntityEvent)]
pub struct Strike {
    #[event_target]
    pub prop: Entity,
    pub velocity: Vec3,
}

#[derive(Component, Debug, Clone, Copy)]
struct Breaking {
    /// What its pieces start with.
    velocity: Vec3,
    striker: Option<Entity>,
}

#[derive(bevy::prelude::Event)]
struct AddPiece {
    whole: Name,
    piece: Prop,
    /// Before its wobble is added.
    velocity: Vec3,
}

fn strike(strike: On<Strike>, props: Query<(&Fragile, &Velocity)>, mut commands: Commands) {
    if let Ok((Fragile(limit), own)) = props.get(strike.prop)
        && strike.velocity.distance(own.linear) >= *limit
    {
        let velocity = own.linear + strike.velocity.clamp_length_max(2.0);
        commands.entity(strike.prop).insert(Breaking { velocity, striker: None });
    }
}

fn find_blows(
    fragile: Query<(Entity, &Fragile, &BeforeStep)>,
    movers: Query<&BeforeStep>,
    bodies: Bodies,
    mut commands: Commands,
) {
    // What merely rests on a prop closes on it by a little each step.
    const GENTLEST: f32 = 0.2;
    for (entity, Fragile(limit), before) in &fragile {
        let blow = bodies.touches(entity).filter(|touch| touch.is_firm).find_map(|touch| {
            let other = touch.other.and_then(|other| movers.get(other).ok()).map_or(Vec3::ZERO, |it| it.velocity);
            let closing = (other - before.velocity).dot(touch.normal);
            let velocity = before.velocity.midpoint(other) * FOLLOW_THROUGH;
            (closing >= limit.max(GENTLEST)).then_some(Breaking { velocity, striker: touch.other })
        });
        if let Some(blow) = blow {
            commands.entity(entity).insert(blow);
        }
    }
}

fn shatter(
    broken: Query<(Entity, &Called, &Breaking, &Prop, &Transform, &Collider)>,
    mut strikers: Query<(&Stance, &BeforeStep, &mut Velocity)>,
    settings: Res<Settings>,
    mut chance: ResMut<Chance>,
    mut journal: Journal,
    mut commands: Commands,
) {
    for (entity, Called(name), blow, prop, pose, collider) in &broken {
        journal.note(Event::Break { prop: name.clone(), pos: pose.translation });
        commands.trigger(PutAway { prop: entity, why: Absence::Broken });
        // Rapier bounced the striker off something that is no longer there.
        if let Some(Ok((Stance::Free, before, mut velocity))) = blow.striker.map(|it| strikers.get_mut(it))
            && before.velocity != Vec3::ZERO
        {
            velocity.linear = before.velocity * FOLLOW_THROUGH;
        }
        let pieces = if settings.destruction { shards(collider, || any_vector(&mut chance)) } else { chips(collider) };
        let count = pieces.len();
        for (offset, shape) in pieces {
            let pattern = piece_of(&prop.pattern, shape, count);
            let piece = Prop { pattern, home: pose.with_translation(*pose * offset) };
            let outward = (pose.rotation * offset).normalize_or_zero();
            commands.trigger(AddPiece { whole: name.clone(), piece, velocity: blow.velocity + outward * 1.5 });
        }
    }
}

/// In a full world there is none.
fn add_piece(
    added: On<AddPiece>,
    mut absent: ResMut<AbsentProps>,
    names: Res<Names>,
    mut chance: ResMut<Chance>,
    mut commands: Commands,
) {
    let Ok(name) = absent.name_a_copy(&added.whole, &names) else { return };
    let wobble = any_vector(&mut chance);
    let velocity = Velocity { linear: added.velocity + wobble * 0.6, angular: wobble.yzx() * 9.0 };
    spawn(&mut commands, name, added.piece.clone()).insert(velocity);
}

/// One of so many pieces.
fn piece_of(whole: &Pattern, shape: Shape, count: usize) -> Arc<Pattern> {
    let entry = PropEntry {
        shape,
        mass: (whole.entry.mass / count as f32).max(*limits::MASS.start() as f32),
        physical: true,
        stored: false,
        parts: Vec::new(),
        worn: None,
        breaks_at: None,
        thrower: None,
        rings: None,
        patrol: None,
        moves: None,
        moving: None,
        flag: None,
        color: whole.entry.color.or_else(|| whole.entry.shape.model()?.mean_color()),
        ..whole.entry.clone()
    };
    Arc::new(Pattern { entry, thrower: default(), palette: whole.palette })
}

fn any_vector(chance: &mut Chance) -> Vec3 {
    Vec3::from([(); 3].map(|()| chance.random_range(-1.0..1.0)))
}
