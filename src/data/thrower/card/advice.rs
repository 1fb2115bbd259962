//! Points out the entries of a card that can never act.

use bevy::math::Vec3;

use super::{
    Card, Value,
    entries::{GATES, IMPULSES, Key::*, SPINS},
};
use crate::data::{
    palette::Order,
    text::{Problems, Source},
    thrower::{Action, Flight, card::entries::Key},
};

const ON_COLLISION: [Key; 11] = [
    SetMatchPosOnCollide,
    SetMatchRotOnCollide,
    SetStopSpinOnCollide,
    SetNonPhysOnCollide,
    MakePhysAfterPost,
    AttachOnCollide,
    DieOnCollide,
    ControlOnCollide,
    MaterialsOnCollide,
    ChatOnCollide,
    ChatOffCollide,
];
const ON_ARRIVAL: [Key; 5] =
    [SetMatchPosAtTarget, SetMatchRotAtTarget, SetStopSpinAtTarget, SetNonPhysAtTarget, AttachOnRange];

impl Card {
    pub fn advise(&self, source: &Source, advice: &mut Problems) {
        let thrower = self.to_thrower();
        let off = |key| !self.is_on(key);
        let (is_steered, has_two_legs) = (thrower.flight != Flight::Free, thrower.flight.second_target().is_some());
        let actions = || thrower.on_collision.iter().chain(&thrower.on_arrival);
        let bad_command = actions().find_map(|action| match action {
            Action::Control { command, .. } => Order::parse(command).err(),
            _ => None,
        });
        let rules: [(&[Key], bool, &str); 23] = [
            (&ON_COLLISION, GATES.into_iter().all(off), "every CollisionPostActions gate is off"),
            (&ON_COLLISION, has_two_legs, "a boomerang or ricochet runs no collision actions"),
            (&ON_ARRIVAL, off(RangePostActions), "RangePostActions is off"),
            (&ON_ARRIVAL, thrower.target.is_none(), "ThrowerTarget is off"),
            (&[SetMoveToTarget], thrower.target.is_none(), "ThrowerTarget is off"),
            (&[Velocity, SetMatrix], off(SetVelocity), "SetVelocity is off"),
            (&IMPULSES, off(SetApplyImpulse), "SetApplyImpulse is off"),
            (&SPINS, off(SetAngularVelocity), "SetAngularVelocity is off"),
            (&[TargetOmega], off(SetTargetOmega), "SetTargetOmega is off"),
            (&[SetVelocity, SetApplyImpulse, SetMatrix], is_steered, "flying at the target overrides it"),
            (&[SetAngularVelocity], self.is_on(SetTargetOmega), "SetTargetOmega wins over it"),
            (&[Boomerang], self.is_on(Richochet), "Richochet wins over it"),
            (&[RezMe], self.is_on(TempRezMe), "TempRezMe wins over it"),
            (&[BoomHoverDelay], off(Boomerang), "Boomerang is off"),
            (&[ThrowerObjectTargetName2], !has_two_legs, "Boomerang and Richochet are off"),
            (&[MatrixDelay, MatrixSpeedFactor, MatrixNonPhysAfterWait], off(SetMatrix), "SetMatrix is off"),
            (&[MakePhysAfterPost], off(SetNonPhysOnCollide), "SetNonPhysOnCollide is off"),
            (&[ControlOnCollideDelay], off(ControlOnCollide), "ControlOnCollide is off"),
            (&[ControlOnCollide], bad_command.is_some(), bad_command.as_deref().unwrap_or("")),
            (&[Receiver], !actions().any(|action| matches!(action, Action::Attach(_))), "nothing attaches"),
            (&[RemoveFolder], actions().next().is_none(), "every gate is off"),
            (&[RezObjectName, RezSource, RezInvisiDelay], off(Rezzer), "Rezzer is off"),
            (&[FollowName, FollowKey, FollowPhantom, ObjectToFollow], off(Follow), "Follow is off"),
        ];
        for (&key, span) in self.spans.iter().filter(|(key, _)| self.asks_for_something(**key)) {
            if let Some((_, _, cause)) = rules.iter().find(|(keys, holds, _)| *holds && keys.contains(&key)) {
                advice.warn(|| source.problem_at(span.clone(), format!("{} can never act: {cause}", key.name())));
            }
        }
    }

    fn asks_for_something(&self, key: Key) -> bool {
        match self.value(key, 0) {
            Value::Unset | Value::Switch(false) | Value::Whole(0) => false,
            Value::Number(number) => *number != 0.0,
            Value::Vector(vector) => *vector != Vec3::ZERO,
            Value::Switch(true) | Value::Whole(_) | Value::Text(_) => true,
        }
    }
}
