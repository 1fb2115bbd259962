//! A heavy prop knocks a figure down. Falling blocks do too, and hurt it.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::{RigidBody, Velocity};

use super::loose::Loose;
use crate::sim::{
    actor::Director,
    clock::Tick,
    figure::{Blow, Figure, KnockDown, Limp, Wounds},
    names::Names,
    physics::{BeforeStep, Bodies},
    prop::Substance,
    thrower::ThrownBy,
};

/// What a figure weighs, in kilograms.
const FIGURE: f32 = 70.0;
/// A blow fells a figure if it comes at this many m/s, and would send it off at this many.
const SLOWEST: f32 = 2.5;
const FELLING_SPEED: f32 = 1.5;
/// Hit points for each m/s of one falling block. More blocks do more by their square root, up to so many.
const HARM: f32 = 0.5;
const HEAVIEST: usize = 16;

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct Striker {
    entity: Entity,
    body: &'static RigidBody,
    substance: &'static Substance,
    before: &'static BeforeStep,
    loose: Option<&'static Loose>,
    thrown_by: Option<&'static ThrownBy>,
    velocity: &'static mut Velocity,
}

#[expect(clippy::too_many_arguments, reason = "a system names all that it reads")]
pub(super) fn knock_figures_down(
    mut strikers: Query<Striker, Changed<BeforeStep>>,
    figures: Query<(), (With<Figure>, Without<Limp>)>,
    bodies: Bodies,
    names: Res<Names>,
    director: Res<Director>,
    now: Res<Tick>,
    mut wounds: Wounds,
    mut commands: Commands,
) {
    for mut striker in strikers.iter_mut().filter(|striker| *striker.body == RigidBody::Dynamic) {
        // Of its speed, what the two would share if they went on together.
        let share = striker.substance.mass / (striker.substance.mass + FIGURE);
        let fastest =
            if striker.loose.is_some() { striker.before.top_speed() } else { striker.before.velocity.length() };
        if fastest < SLOWEST || fastest * share < FELLING_SPEED {
            continue;
        }
        let (loose, before) = (striker.loose, striker.before);
        let blow = bodies.all_touches(striker.entity).filter(|touch| touch.is_firm).find_map(|touch| {
            let velocity = if loose.is_some() { before.velocity_at(touch.point) } else { before.velocity };
            let (figure, speed) = (touch.other.filter(|&it| figures.contains(it))?, -velocity.dot(touch.normal));
            (speed >= SLOWEST && speed * share >= FELLING_SPEED).then_some((figure, velocity, speed))
        });
        let thrower = striker.thrown_by.and_then(|by| names.get(by.0.as_ref()?));
        let Some((figure, velocity, speed)) = blow.filter(|&(figure, ..)| !wounds.spares(figure, thrower)) else {
            continue;
        };
        if let Some(loose) = loose {
            let harm = HARM * speed * (loose.clump.blocks().len().min(HEAVIEST) as f32).sqrt();
            wounds.strike(figure, &Blow::to_the_flesh(director.0, now.seconds(), harm.into()));
            striker.velocity.angular = before.spin;
        }
        // Rapier bounced it off something that did not budge.
        striker.velocity.linear = before.velocity * share;
        commands.trigger(KnockDown { figure, push: (velocity * share).with_y(velocity.xz().length() * share * 0.4) });
    }
}
