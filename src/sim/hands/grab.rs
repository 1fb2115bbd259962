//! Picks up the prop that is pointed at, catches one that comes, and lets go of the one that is carried.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::pointing::{Pointed, Pointing};
use crate::{
    data::scene::action::{Catch, Grab},
    sim::{
        clock::Tick,
        figure::{Figure, KnockedDown, Limp},
        intent::{AddRule, Intent},
        joint::Joints,
        names::Called,
        phase::Phase,
        physics::{BeforeStep, Bodies, Passes},
        prop::{Carrying, Grip, Prop, Shattering, Stance, Substance},
        refusal::Refusal,
        thrower::Interrupt,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(grab).add_observer(get_ready).add_observer(fumble);
    app.add_systems(FixedUpdate, catch.after(Shattering).in_set(Phase::Impacts));
}

/// In kilograms.
const HEAVIEST_CARRIED: f32 = 80.0;
const SECONDS_READY: f64 = 0.6;
/// From the eyes, in metres.
const ARMS_REACH: f64 = 1.3;
/// In m/s. A prop that comes no faster than this is there to be picked up.
const SLOWEST_CAUGHT: f32 = 1.0;

/// The hands wait for a prop until then.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct ReadyToCatch(Tick);

#[derive(SystemParam)]
struct Hands<'w, 's> {
    props: Query<'w, 's, (&'static Called, &'static Prop, &'static Stance, &'static Substance)>,
    joints: Joints<'w, 's>,
    commands: Commands<'w, 's>,
}

impl Hands<'_, '_> {
    /// What is no prop is left alone.
    fn take(&mut self, entity: Entity, (actor, Called(player)): (Entity, &Called)) -> Result<(), Refusal> {
        let Ok((Called(name), prop, stance, substance)) = self.props.get(entity) else { return Ok(()) };
        prop.allow(name, Some(player))?;
        stance.allow_taking(name, Some(player))?;
        if substance.mass > HEAVIEST_CARRIED {
            return Err(Refusal::TooHeavy { prop: name.clone() });
        }
        if self.joints.anchor(name) {
            return Err(Refusal::Fastened { prop: name.clone() });
        }
        self.commands.entity(actor).insert(Grip::default()).remove::<ReadyToCatch>();
        self.commands.entity(entity).insert(Stance::Carried { by: player.clone() });
        self.commands.trigger(Interrupt { prop: entity });
        Ok(())
    }
}

fn let_go(Called(player): &Called, carrying: &Carrying, commands: &mut Commands) {
    let clear_of_the_body = Passes { leaving: Some(player.clone()), ..default() };
    commands.entity(carrying.prop()).insert((Stance::Free, clear_of_the_body));
}

fn grab(
    intent: On<Intent<Grab>>,
    players: Query<(&Called, Option<&Carrying>, Has<Limp>)>,
    pointing: Pointing,
    mut hands: Hands,
) -> Result<(), Refusal> {
    let (player, carrying, is_limp) = players.get(intent.actor)?;
    match (carrying, pointing.of(intent.actor)) {
        (Some(carrying), _) => let_go(player, carrying, &mut hands.commands),
        (None, Some(Pointed::Body(entity))) if !is_limp => hands.take(entity, (intent.actor, player))?,
        (None, _) => {}
    }
    Ok(())
}

fn fumble(knock: On<KnockedDown>, players: Query<(&Called, &Carrying)>, mut commands: Commands) {
    if let Ok((player, carrying)) = players.get(knock.figure) {
        let_go(player, carrying, &mut commands);
    }
}

fn get_ready(intent: On<Intent<Catch>>, players: Query<(), With<Figure>>, now: Res<Tick>, mut commands: Commands) {
    if players.contains(intent.actor) {
        commands.entity(intent.actor).insert(ReadyToCatch(now.after(SECONDS_READY)));
    }
}

type Catcher<'a> = (Entity, &'a Called, &'a Figure, &'a ReadyToCatch, Has<Carrying>, Has<Limp>);

fn catch(
    players: Query<Catcher>,
    fliers: Query<(&BeforeStep, &Stance)>,
    bodies: Bodies,
    now: Res<Tick>,
    mut hands: Hands,
) {
    let mut caught = Vec::new();
    for (player, name, figure, &ReadyToCatch(until), is_carrying, is_limp) in &players {
        if *now > until || is_carrying || is_limp {
            hands.commands.entity(player).remove::<ReadyToCatch>();
            continue;
        }
        let comes = |entity| {
            fliers.get(entity).is_ok_and(|(before, stance)| {
                let offset = before.pose.translation - figure.eyes().as_vec3();
                let is_ahead = offset.dot(figure.look.as_vec3()) > 0.0;
                *stance == Stance::Free && is_ahead && before.velocity.dot(offset.normalize_or_zero()) < -SLOWEST_CAUGHT
            })
        };
        let within_reach = (figure.eyes() - ARMS_REACH, figure.eyes() + ARMS_REACH);
        let near = bodies.within(within_reach, |entity| comes(entity) && !caught.contains(&entity));
        caught.extend(near.into_iter().find(|&prop| hands.take(prop, (player, name)).is_ok()));
    }
}
