//! Starts a throw, and ends one early.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::Velocity;

use super::{
    agenda::{Agenda, Task},
    axes::from_card_axes,
    requests::{Cause, Interrupt, StartThrow},
    script::{Script, Scripts},
    state::{Leg, NextHit, Thrown, ThrownBy},
    target::Targets,
    toss::by_hand,
};
use crate::{
    data::thrower::{Flight, Frame, Thrower},
    sim::{
        journal::{Event, Journal},
        names::Called,
        physics::{Passes, TOP_SPEED},
        prop::{Handling, Prop, Stance},
        refusal::{Refusal, ThrowFault},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Prop, ThrownBy>().add_observer(start_throw).add_observer(interrupt);
}

#[derive(QueryData)]
struct Throwable {
    prop: &'static Prop,
    pose: &'static Transform,
    velocity: &'static Velocity,
    stance: &'static Stance,
    passes: &'static Passes,
    thrown: Option<&'static Thrown>,
}

fn start_throw(
    throw: On<StartThrow>,
    scripts: Scripts,
    props: Query<Throwable>,
    targets: Targets,
    mut agenda: ResMut<Agenda>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let StartThrow { prop: entity, number, cause, .. } = *throw;
    let (Some(script), Ok(prop)) = (scripts.run_by(entity, throw.by.clone()), props.get(entity)) else { return };
    let leg = match prop.first_leg(&script, &targets) {
        Ok(leg) => leg,
        Err(cause) => return journal.tell(script.by, Refusal::NotThrown { prop: script.name, cause }),
    };
    // Whichever way a hand is turned as it lets go, the prop leaves as its wearer faces.
    let wearer = if let Stance::Worn { by, .. } = prop.stance { targets.pose(by) } else { None };
    let pose = prop.pose.with_rotation(match cause {
        Cause::Toss(toss) => toss.rotation,
        _ => wearer.map_or(prop.pose.rotation, |wearer| wearer.rotation),
    });
    let pos = pose.translation;
    // A prop on patrol is thrown as if from rest.
    let moving = if *prop.stance == Stance::Free { *prop.velocity } else { Velocity::zero() };
    let mut launch = aim(&script.thrower, number, cause, pose.rotation, moving);
    if let Leg::Flying { target, .. } = &leg {
        launch.linear = targets.pose(target).map_or(Vec3::ZERO, |goal| (goal.translation - pos) / script.thrower.tau);
    }
    launch.linear = launch.linear.clamp_length_max(TOP_SPEED);

    let flight = prop.flight(&script.thrower, &throw, leg, launch);
    commands.entity(entity).insert((Stance::Free, pose, launch, flight, ThrownBy(script.by.clone())));
    let chained = cause == Cause::Chain;
    let by = script.by.clone();
    journal.note(Event::Throw { prop: script.name.clone(), number, pos, vel: launch.linear, chained, by });
    script.log(&mut journal, format_args!("throw{number} at {}", launch.linear));
    set_timers(&script, chained, &mut agenda, &mut commands);
}

fn interrupt(interrupted: On<Interrupt>, names: Query<&Called>, mut agenda: ResMut<Agenda>, mut commands: Commands) {
    if let Ok(name) = names.get(interrupted.prop) {
        agenda.cancel(name, Task::is_of_flight);
        commands.entity(interrupted.prop).remove::<Thrown>().insert((Handling::default(), Passes::default()));
    }
}

impl ThrowableItem<'_, '_> {
    fn first_leg(&self, script: &Script, targets: &Targets) -> Result<Leg, ThrowFault> {
        self.prop.pattern.entry.may_move()?;
        let find = |target| targets.find(target, &script.player, self.pose.translation);
        let target = script.thrower.target.as_ref().map(find).transpose()?;
        let then = script.thrower.flight.second_target().map(find).transpose()?;
        Ok(match script.thrower.flight {
            Flight::Free => Leg::Falling { target },
            _ => Leg::Flying { target: target.ok_or(ThrowFault::NoTarget)?, then },
        })
    }

    /// A chained throw goes on passing through and touching what the one before it did.
    fn flight(&self, thrower: &Thrower, throw: &StartThrow, leg: Leg, launch: Velocity) -> (Passes, Thrown) {
        let is_chained = throw.cause == Cause::Chain;
        let earlier = self.thrown.filter(|_| is_chained);
        let passes = Passes {
            through: if earlier.is_some() { self.passes.through.clone() } else { leg.targets().cloned().collect() },
            leaving: self.stance.holder().or(self.passes.leaving.as_ref()).cloned(),
            everything: false,
        };
        let skips_a_hit = thrower.ignore_first_collision && !is_chained;
        let thrown = Thrown {
            number: throw.number,
            leg,
            launch_velocity: launch.linear,
            steady_spin: thrower.steady_spin.map(|_| launch.angular),
            pace: 1.0,
            next_hit: if skips_a_hit { NextHit::IsIgnored } else { NextHit::RunsActions },
            touching: earlier.and_then(|earlier| earlier.touching.clone()),
            made_at: earlier.and_then(|earlier| earlier.made_at),
        };
        (passes, thrown)
    }
}

/// The velocity and spin of a free flight.
fn aim(thrower: &Thrower, number: u8, cause: Cause, rotation: Quat, moving: Velocity) -> Velocity {
    let throw = thrower.throw(number);
    let own = from_card_axes(thrower.velocity.unwrap_or_default() + throw.impulse);
    let (turn, own) = match (cause, thrower.frame) {
        (Cause::Toss(toss), _) => return Velocity { linear: toss.velocity, angular: toss.spin },
        (Cause::Hand(gaze), _) => {
            let (turn, own) = by_hand(thrower, number);
            (gaze * turn, own)
        }
        (_, Frame::Local) => (rotation, own),
        (_, Frame::World) => (Quat::IDENTITY, own),
    };
    let kept = if thrower.velocity.is_some() { Vec3::ZERO } else { moving.linear };
    let spin = thrower.steady_spin.or(throw.spin).map(|spin| turn * from_card_axes(spin));
    Velocity { linear: kept + turn * own, angular: spin.unwrap_or(moving.angular) }
}

fn set_timers(script: &Script, is_chained: bool, agenda: &mut Agenda, commands: &mut Commands) {
    let thrower = &script.thrower;
    let restarts = |task: &Task| task.is_of_flight() || (!is_chained && matches!(task, Task::Return | Task::Appear));
    agenda.cancel(&script.name, restarts);
    if let Some(matrix) = thrower.matrix
        && thrower.flight == Flight::Free
        && (matrix.same_arc || thrower.velocity.is_some())
    {
        commands.trigger(script.after(matrix.after, Task::Slow));
    }
    if is_chained {
        return;
    }
    if let Some(seconds) = thrower.show_after {
        commands.trigger(script.after(seconds, Task::Appear));
    }
    if let Some(seconds) = thrower.auto_return.filter(|&seconds| seconds > 0.0) {
        commands.trigger(script.after(seconds, Task::Return));
    }
}
