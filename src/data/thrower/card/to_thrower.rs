//! What a card means. Values behind a switch that is off mean nothing, and are left out.

use bevy::math::Vec3;

use super::{
    Card,
    entries::{GATES, IMPULSES, Key, SPINS},
};
use crate::data::{
    text::words,
    thrower::{Action, Flight, Follow, Frame, Matrix, Receiver, Rezzer, Target, Throw, Thrower},
};

/// The avatar's name that stands for the player.
pub(super) const OWNER: &str = "Owner";

impl Card {
    pub fn to_thrower(&self) -> Thrower {
        let usual = Thrower::default();
        let gates: Vec<u8> = (1..=3).filter(|&number| self.is_on(GATES[usize::from(number) - 1])).collect();
        let on_collision = if gates.is_empty() { Vec::new() } else { self.collision_actions() };
        let gates_implied = if on_collision.is_empty() { 0 } else { GATES.len() };
        let matches = on_collision.iter().any(|it| matches!(it, Action::MatchPosition | Action::MatchRotation));
        let (flight, target) = (self.flight(), self.target());
        let numbered = |key| Some(self.whole(key, 0) as u8).filter(|&number| number > 0);
        Thrower {
            frame: if self.text(Key::DirectionalVector, 0) == "World" { Frame::World } else { Frame::Local },
            velocity: self.is_on(Key::SetVelocity).then(|| self.vector(Key::Velocity)),
            throws: self.throws(),
            steady_spin: self.is_on(Key::SetTargetOmega).then(|| self.omega()),
            tau: self.number(Key::MoveToTargetTau, 0).unwrap_or(usual.tau),
            range: self.number(Key::AtTargetRange, 0).unwrap_or(usual.range),
            matrix: self.is_on(Key::SetMatrix).then(|| Matrix {
                after: self.seconds(Key::MatrixDelay),
                slow_by: self.number(Key::MatrixSpeedFactor, 0).unwrap_or(1.0),
                freeze_after: self.positive(Key::MatrixNonPhysAfterWait),
                same_arc: false,
            }),
            show_after: self.positive(Key::ShowInMidFlightAfter),
            ignore_first_collision: self.is_on(Key::IgnoreFirstCollision),
            during_throws: (gates.len() != gates_implied).then_some(gates),
            match_with: self
                .name(Key::ThrowerObjectTargetName1)
                .filter(|_| matches && !matches!(target, Some(Target::Prop(_)))),
            throw_on_collision: numbered(Key::ThrowOnCollide),
            on_arrival: if self.is_on(Key::RangePostActions) { self.arrival_actions() } else { Vec::new() },
            receiver: numbered(Key::Receiver)
                .map(|point| Receiver { who: self.avatar(Key::ThrowerAvatarTargetName), point }),
            auto_return: self.positive(Key::AutoReturn),
            rezzer: self.is_on(Key::Rezzer).then(|| Rezzer {
                copy: self.text(Key::RezObjectName, 0).into(),
                at: self.name(Key::RezSource),
                hide_after: self.seconds(Key::RezInvisiDelay),
            }),
            throw_on_rez: numbered(Key::Thrower0123OnRez),
            temporary: self.is_on(Key::TempRezMe),
            follow: self.is_on(Key::Follow).then(|| self.follow()),
            trace: self.is_on(Key::Trace),
            flight,
            target,
            on_collision,
            ..usual
        }
    }

    /// Axis times rate times gain.
    pub(super) fn omega(&self) -> Vec3 {
        let factor = |index| self.number(Key::TargetOmega, index).unwrap_or(0.0);
        self.vector(Key::TargetOmega) * factor(1) * factor(2)
    }

    fn seconds(&self, key: Key) -> f32 {
        self.number(key, 0).unwrap_or(0.0)
    }

    fn throws(&self) -> Vec<Throw> {
        let throw = |(impulse, spin)| Throw {
            impulse: if self.is_on(Key::SetApplyImpulse) { self.vector(impulse) } else { Vec3::ZERO },
            spin: self.is_on(Key::SetAngularVelocity).then(|| self.vector(spin)),
        };
        let mut throws: Vec<_> = IMPULSES.into_iter().zip(SPINS).map(throw).collect();
        let is_still = |throw: &Throw| throw.impulse == Vec3::ZERO && throw.spin.unwrap_or_default() == Vec3::ZERO;
        // One throw stays to say that the spin is set, even to nothing.
        let needed = throws.iter().rposition(|throw| !is_still(throw)).map_or(0, |last| last + 1);
        throws.truncate(needed.max(self.is_on(Key::SetAngularVelocity).into()));
        throws
    }

    fn flight(&self) -> Flight {
        let then = Target::Prop(self.text(Key::ThrowerObjectTargetName2, 0).into());
        if self.is_on(Key::Richochet) {
            Flight::Ricochet { then }
        } else if self.is_on(Key::Boomerang) {
            Flight::Boomerang { hover: self.seconds(Key::BoomHoverDelay), then }
        } else if self.is_on(Key::SetMoveToTarget) {
            Flight::Straight
        } else {
            Flight::Free
        }
    }

    fn target(&self) -> Option<Target> {
        match self.text(Key::ThrowerTarget, 0) {
            "Avatar" => Some(self.avatar(Key::ThrowerAvatarTargetName)),
            "off" | "" if self.flight().second_target().is_none() => None,
            _ => Some(Target::Prop(self.text(Key::ThrowerObjectTargetName1, 0).into())),
        }
    }

    fn avatar(&self, key: Key) -> Target {
        match self.text(key, 0) {
            name if words::same_word(name, OWNER) => Target::Player,
            name => Target::Dummy(name.into()),
        }
    }

    fn follow(&self) -> Follow {
        let name = |usual| if self.text(Key::FollowNameOrKey, 0) == "Key" { Key::FollowKey } else { usual };
        Follow {
            who: match self.text(Key::FollowTargetType, 0) {
                "Owner" => Target::Player,
                "Troupe" => Target::NearestDummy,
                "Object" => Target::Prop(self.text(name(Key::ObjectToFollow), 0).into()),
                _ => self.avatar(name(Key::FollowName)),
            },
            every: self.number(Key::FollowerDelay, 0).unwrap_or(Follow::default().every),
            phantom: self.is_on(Key::FollowPhantom),
        }
    }

    fn collision_actions(&self) -> Vec<Action> {
        let material = |index| self.number(Key::MaterialsOnCollide, index).unwrap_or(0.0);
        let speech = |key| (self.whole(key, 1), self.text(key, 2).to_owned());
        let ((channel, text), leaving) = (speech(Key::ChatOnCollide), speech(Key::ChatOffCollide));
        let command: Vec<_> = self.text(Key::ControlOnCollide, 1).split([',', '%']).map(words::trim).collect();
        let frees = self.positive(Key::MakePhysAfterPost).filter(|_| self.is_on(Key::SetNonPhysOnCollide));
        let when = |key, action| self.is_on(key).then_some(action);
        let actions = [
            when(Key::SetMatchPosOnCollide, Action::MatchPosition),
            when(Key::SetMatchRotOnCollide, Action::MatchRotation),
            when(Key::SetStopSpinOnCollide, Action::StopSpin),
            when(Key::SetNonPhysOnCollide, Action::Freeze),
            frees.map(|after| Action::Free { after }),
            when(Key::AttachOnCollide, Action::Attach(self.whole(Key::AttachOnCollide, 1) as u8)),
            when(Key::DieOnCollide, Action::Die { after: self.number(Key::DieOnCollide, 1).unwrap_or(0.0) }),
            when(
                Key::ControlOnCollide,
                Action::Control { command: command.join("%"), after: self.seconds(Key::ControlOnCollideDelay) },
            ),
            when(
                Key::MaterialsOnCollide,
                Action::Material {
                    gravity: material(1),
                    friction: material(2),
                    density: material(3),
                    bounce: material(4),
                },
            ),
            when(Key::ChatOnCollide, Action::Say { channel, text }),
            when(Key::ChatOffCollide, Action::SayOnLeaving { channel: leaving.0, text: leaving.1 }),
            self.folder_removal(),
        ];
        actions.into_iter().flatten().collect()
    }

    fn arrival_actions(&self) -> Vec<Action> {
        let actions = [
            (Key::SetMatchPosAtTarget, Action::MatchPosition),
            (Key::SetMatchRotAtTarget, Action::MatchRotation),
            (Key::SetStopSpinAtTarget, Action::StopSpin),
            (Key::SetNonPhysAtTarget, Action::Freeze),
            (Key::AttachOnRange, Action::Attach(self.whole(Key::AttachOnRange, 1) as u8)),
        ];
        let actions = actions.into_iter().filter(|(key, _)| self.is_on(*key)).map(|(_, action)| action);
        actions.chain(self.folder_removal()).collect()
    }

    fn folder_removal(&self) -> Option<Action> {
        Some(Action::RemoveFolder { name: self.name(Key::RemoveFolder)?, after: self.seconds(Key::RemoveFolderDelay) })
    }
}
