//! Starts a throw.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    Agenda, Thrown,
    agenda::Task,
    rezzer,
    state::{Leg, NextHit, Performer},
    target::{pose_of, resolve},
    tasks::after,
};
use crate::{
    data::{
        scene::PLAYER_NAME,
        thrower::{Flight, Frame, Thrower},
    },
    sim::{
        figure::player_figure,
        journal::{Event, Notes},
        physics::{Passes, TOP_SPEED},
        prop::{Handling, Prop, Stance},
    },
};

/// What a prop whose thrower gives it no speed is thrown at by hand, in m/s.
const HAND_SPEED: f32 = 12.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cause {
    Command,
    /// By `ThrowOnCollide`. The timers of the commanded throw run on.
    Chain,
    /// Along this gaze, in place of the thrower's own frame.
    Hand(Quat),
}

/// Second Life has x forward, y left and z up.
fn from_card_axes(vector: Vec3) -> Vec3 {
    Vec3::new(vector.x, vector.z, 0.0 - vector.y)
}

/// The `throw1` to `throw3` commands.
pub(super) fn command(world: &mut World, performer: &Performer, number: u8) -> Result<(), String> {
    match &performer.thrower.rezzer {
        Some(rezzer) => rezzer::rez(world, performer, rezzer),
        None => start(world, performer, number, Cause::Command),
    }
}

pub fn throw_by_hand(world: &mut World, prop: Entity) -> Result<(), String> {
    let Some(performer) = Performer::of(world, prop) else { return Ok(()) };
    start(world, &performer, 1, Cause::Hand(player_figure(world).gaze()))
}

/// Ends a prop's flight, and leaves the timers that follow a throw running.
pub fn interrupt(world: &mut World, prop: Entity) {
    let Some(performer) = Performer::of(world, prop) else { return };
    world.resource_mut::<Agenda>().cancel(&performer.name, Task::is_of_flight);
    world.entity_mut(prop).remove::<Thrown>().insert((Handling::default(), Passes::default()));
}

pub(super) fn start(world: &mut World, performer: &Performer, number: u8, cause: Cause) -> Result<(), String> {
    let Performer { entity, name, thrower } = performer;
    let Ok((&pose, &moving, stance, passes, earlier)) =
        world.entity(*entity).get_components::<(&Transform, &Velocity, &Stance, &Passes, Option<&Thrown>)>()
    else {
        return Ok(());
    };
    let may_move = world.get::<Prop>(*entity).map_or(Ok(()), |prop| prop.pattern.entry.may_move());
    let leg = may_move
        .and_then(|()| first_leg(world, thrower, pose.translation))
        .map_err(|cause| format!("{name} was not thrown: {cause}."))?;
    let mut launch = aim(thrower, number, cause, pose.rotation, moving);
    if let Leg::Flying { target, .. } = &leg {
        launch.linear =
            pose_of(world, target).map_or(Vec3::ZERO, |it| (it.translation - pose.translation) / thrower.tau);
    }
    launch.linear = launch.linear.clamp_length_max(TOP_SPEED);

    let earlier = earlier.filter(|_| cause == Cause::Chain);
    let passes = Passes {
        through: if earlier.is_some() { passes.through.clone() } else { leg.targets().cloned().collect() },
        leaving: match stance {
            Stance::Worn { by, .. } => Some(by.clone()),
            Stance::Carried => Some(PLAYER_NAME.into()),
            Stance::Free | Stance::Frozen => passes.leaving.clone(),
        },
        everything: false,
    };
    let is_skipping = thrower.ignore_first_collision && cause != Cause::Chain;
    let thrown = Thrown {
        number,
        leg,
        launch_velocity: launch.linear,
        steady_spin: thrower.steady_spin.map(|_| launch.angular),
        pace: 1.0,
        next_hit: if is_skipping { NextHit::IsIgnored } else { NextHit::RunsActions },
        touching: earlier.and_then(|it| it.touching.clone()),
        made_at: earlier.and_then(|it| it.made_at),
    };
    world.entity_mut(*entity).insert((Stance::Free, launch, passes, thrown));
    world.note(Event::Throw {
        prop: name.clone(),
        number,
        pos: pose.translation,
        vel: launch.linear,
        chained: cause == Cause::Chain,
    });
    performer.log(world, format_args!("throw{number} at {}", launch.linear));
    set_timers(world, performer, cause);
    Ok(())
}

fn first_leg(world: &World, thrower: &Thrower, from: Vec3) -> Result<Leg, String> {
    let find = |target: Option<_>| target.map(|target| resolve(world, target, from)).transpose();
    let (target, then) = (find(thrower.target.as_ref())?, find(thrower.flight.second_target())?);
    Ok(match thrower.flight {
        Flight::Free => Leg::Falling { target },
        _ => Leg::Flying { target: target.ok_or("it has no target to fly to")?, then },
    })
}

/// The velocity and spin of a free flight.
fn aim(thrower: &Thrower, number: u8, cause: Cause, rotation: Quat, moving: Velocity) -> Velocity {
    let throw = thrower.throw(number);
    let own = from_card_axes(thrower.velocity.unwrap_or_default() + throw.impulse);
    let (turn, own) = match (cause, thrower.frame) {
        (Cause::Hand(gaze), _) if own == Vec3::ZERO => (gaze, Vec3::X * HAND_SPEED),
        // Whichever way the thrower points, by hand that becomes straight ahead.
        (Cause::Hand(gaze), _) => (gaze * Quat::from_rotation_y(own.z.atan2(own.x)), own),
        (_, Frame::Local) => (rotation, own),
        (_, Frame::World) => (Quat::IDENTITY, own),
    };
    let kept = if thrower.velocity.is_some() { Vec3::ZERO } else { moving.linear };
    let spin = thrower.steady_spin.or(throw.spin).map(|spin| turn * from_card_axes(spin));
    Velocity { linear: kept + turn * own, angular: spin.unwrap_or(moving.angular) }
}

fn set_timers(world: &mut World, Performer { name, thrower, .. }: &Performer, cause: Cause) {
    let is_chained = cause == Cause::Chain;
    let restarts = |task: &Task| task.is_of_flight() || (!is_chained && matches!(task, Task::Return | Task::Appear));
    world.resource_mut::<Agenda>().cancel(name, restarts);
    let slows =
        thrower.matrix.filter(|it| thrower.flight == Flight::Free && (it.same_arc || thrower.velocity.is_some()));
    let timers = [
        (slows.map(|matrix| matrix.after), Task::Slow),
        (thrower.show_after.filter(|_| !is_chained), Task::Appear),
        (thrower.auto_return.filter(|&seconds| seconds > 0.0 && !is_chained), Task::Return),
    ];
    for (seconds, task) in timers {
        if let Some(seconds) = seconds {
            after(world, seconds, name, task);
        }
    }
}
