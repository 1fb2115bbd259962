//! Spells a thrower as a card, and names what a card cannot hold.

use bevy::math::Vec3;

use super::{
    Card, Value,
    entries::{GATES, IMPULSES, Key, SPINS},
    to_thrower::OWNER,
};
use crate::data::{
    text::{Location, Problems, Source},
    thrower::{Action, Flight, Follow, Frame, Target, Thrower},
};

const ON: Value = Value::Switch(true);

fn text(text: &str) -> Value {
    Value::Text(text.replace(['\n', '\r'], " "))
}

impl Card {
    pub fn from_thrower(thrower: &Thrower) -> Self {
        let mut card = Self::default();
        card.put_launch(thrower);
        card.put_targets(thrower);
        card.put_extras(thrower);
        for (number, gate) in (1..).zip(GATES) {
            let implied = !thrower.on_collision.is_empty();
            card.switch(gate, thrower.during_throws.as_ref().map_or(implied, |listed| listed.contains(&number)));
        }
        card.switch(Key::RangePostActions, !thrower.on_arrival.is_empty());
        thrower.on_collision.iter().for_each(|action| card.put_collision_action(action));
        thrower.on_arrival.iter().for_each(|action| card.put_arrival_action(action));
        card
    }

    /// Says what in `thrower` would mean something else if this card were read back.
    pub fn losses(&self, thrower: &Thrower) -> Vec<String> {
        let source = Source { location: Location::Disk("card".into()), text: self.to_string() };
        let Ok(read) = Self::read(&source, &mut Problems::default()) else {
            return vec!["a card cannot hold a name with a comma in it".to_owned()];
        };
        let (ours, back) = (thrower, read.to_thrower());
        let matches = ours.on_collision.iter().any(|it| matches!(it, Action::MatchPosition | Action::MatchRotation));
        let kept = [
            (ours.air.is_none(), "`air`: it has no drag, lift or curve"),
            (ours.matrix == back.matrix, "`matrix`: it has no `same_arc`, and its wait of 0 means never"),
            (ours.flight == back.flight, "`flight`: its second target is always a prop"),
            (ours.target == back.target, "`target`: it aims at a prop, a named dummy or the player"),
            (ours.show_after == back.show_after, "`show_after`: its 0 means never"),
            (ours.on_collision == back.on_collision, "`on_collision`: it runs each action once, in its own order"),
            (!matches || ours.match_with == back.match_with, "`match_with`: it matches its object target"),
            (
                ours.on_arrival == back.on_arrival,
                "`on_arrival`: it only matches, stops, freezes and attaches, in that order",
            ),
            (ours.receiver == back.receiver, "`receiver`: it has one avatar's name, for target and receiver"),
            (ours.rezzer == back.rezzer && ours.follow == back.follow, "a name in `rezzer` or `follow`"),
        ];
        kept.into_iter().filter(|(is_kept, _)| !is_kept).map(|(_, loss)| format!("a card cannot hold {loss}")).collect()
    }

    fn put(&mut self, key: Key, values: impl IntoIterator<Item = Value>) {
        self.values.insert(key, values.into_iter().collect());
    }

    fn switch(&mut self, key: Key, is_on: bool) {
        self.put(key, [Value::Switch(is_on)]);
    }

    fn put_number(&mut self, key: Key, number: impl Into<Option<f32>>) {
        self.put(key, number.into().map(Value::Number));
    }

    fn put_whole(&mut self, key: Key, number: Option<u8>) {
        self.put(key, number.map(|number| Value::Whole(number.into())));
    }

    fn put_launch(&mut self, thrower: &Thrower) {
        self.put(Key::DirectionalVector, [text(if thrower.frame == Frame::World { "World" } else { "Local" })]);
        self.switch(Key::SetVelocity, thrower.velocity.is_some());
        self.put(Key::Velocity, [Value::Vector(thrower.velocity.unwrap_or_default())]);
        self.switch(Key::SetApplyImpulse, thrower.throws.iter().any(|throw| throw.impulse != Vec3::ZERO));
        self.switch(Key::SetAngularVelocity, thrower.throw(1).spin.is_some());
        for (number, (impulse, spin)) in (1..).zip(IMPULSES.into_iter().zip(SPINS)) {
            self.put(impulse, [Value::Vector(thrower.throw(number).impulse)]);
            self.put(spin, [Value::Vector(thrower.throw(number).spin.unwrap_or_default())]);
        }
        self.switch(Key::SetTargetOmega, thrower.steady_spin.is_some());
        let axis = Value::Vector(thrower.steady_spin.unwrap_or_default());
        self.put(Key::TargetOmega, [axis, Value::Number(1.0), Value::Number(1.0)]);
        if let Some(matrix) = thrower.matrix {
            self.switch(Key::SetMatrix, true);
            self.put_number(Key::MatrixDelay, matrix.after);
            self.put_number(Key::MatrixSpeedFactor, matrix.slow_by);
            self.put_number(Key::MatrixNonPhysAfterWait, matrix.freeze_after);
        }
    }

    fn put_targets(&mut self, thrower: &Thrower) {
        self.switch(Key::SetMoveToTarget, thrower.flight != Flight::Free);
        self.switch(Key::Richochet, matches!(thrower.flight, Flight::Ricochet { .. }));
        if let Flight::Boomerang { hover, .. } = thrower.flight {
            self.switch(Key::Boomerang, true);
            self.put_number(Key::BoomHoverDelay, hover);
        }
        self.put_number(Key::MoveToTargetTau, thrower.tau);
        self.put_number(Key::AtTargetRange, thrower.range);
        self.put(Key::ThrowerObjectTargetName1, thrower.match_with.as_deref().map(text));
        if let Some(receiver) = &thrower.receiver {
            // On a card 0 means no receiver, and as a point it means the right hand.
            self.put_whole(Key::Receiver, Some(if receiver.point == 0 { 6 } else { receiver.point }));
            self.put(Key::ThrowerAvatarTargetName, avatar(&receiver.who));
        }
        let second = thrower.flight.second_target();
        if let Some(Target::Prop(name)) = second {
            self.put(Key::ThrowerObjectTargetName2, [text(name)]);
        }
        match &thrower.target {
            Some(Target::Prop(name)) => {
                self.put(Key::ThrowerTarget, [text(if second.is_some() { "Both" } else { "Object" })]);
                self.put(Key::ThrowerObjectTargetName1, [text(name)]);
            }
            Some(figure) => {
                self.put(Key::ThrowerTarget, [text("Avatar")]);
                self.put(Key::ThrowerAvatarTargetName, avatar(figure));
            }
            None => {}
        }
    }

    fn put_extras(&mut self, thrower: &Thrower) {
        self.switch(Key::Trace, thrower.trace);
        self.switch(Key::IgnoreFirstCollision, thrower.ignore_first_collision);
        self.switch(Key::TempRezMe, thrower.temporary);
        self.switch(Key::RezMe, thrower.throw_on_rez.is_some() && !thrower.temporary);
        self.put_number(Key::AutoReturn, thrower.auto_return);
        self.put_number(Key::ShowInMidFlightAfter, thrower.show_after);
        self.put_whole(Key::ThrowOnCollide, thrower.throw_on_collision);
        self.put_whole(Key::Thrower0123OnRez, thrower.throw_on_rez);
        if let Some(rezzer) = &thrower.rezzer {
            self.switch(Key::Rezzer, true);
            self.put(Key::RezObjectName, [text(&rezzer.copy)]);
            self.put(Key::RezSource, rezzer.at.as_deref().map(text));
            self.put_number(Key::RezInvisiDelay, rezzer.hide_after);
        }
        if let Some(Follow { who, every, phantom }) = &thrower.follow {
            self.switch(Key::Follow, true);
            self.switch(Key::FollowPhantom, *phantom);
            self.put_number(Key::FollowerDelay, *every);
            let (kind, key, name) = match who {
                Target::Prop(name) => ("Object", Key::ObjectToFollow, Some(text(name))),
                Target::Dummy(name) => ("Avatar", Key::FollowName, Some(text(name))),
                Target::Player => ("Owner", Key::FollowName, None),
                Target::NearestDummy => ("Troupe", Key::FollowName, None),
            };
            self.put(Key::FollowTargetType, [text(kind)]);
            self.put(key, name);
        }
    }

    fn put_collision_action(&mut self, action: &Action) {
        match action {
            Action::MatchPosition => self.switch(Key::SetMatchPosOnCollide, true),
            Action::MatchRotation => self.switch(Key::SetMatchRotOnCollide, true),
            Action::StopSpin => self.switch(Key::SetStopSpinOnCollide, true),
            Action::Freeze => self.switch(Key::SetNonPhysOnCollide, true),
            Action::Free { after } => self.put_number(Key::MakePhysAfterPost, *after),
            Action::Attach(point) => self.put(Key::AttachOnCollide, [ON, Value::Whole((*point).into())]),
            Action::Die { after } => self.put(Key::DieOnCollide, [ON, Value::Number(*after)]),
            Action::Control { command, after } => {
                self.put(Key::ControlOnCollide, [ON, text(&command.replace('%', ","))]);
                self.put_number(Key::ControlOnCollideDelay, *after);
            }
            Action::Material { gravity, friction, density, bounce } => {
                let numbers = [gravity, friction, density, bounce].map(|number| Value::Number(*number));
                self.put(Key::MaterialsOnCollide, [ON].into_iter().chain(numbers));
            }
            Action::Say { channel, text: said } => {
                self.put(Key::ChatOnCollide, [ON, Value::Whole(*channel), text(said)])
            }
            Action::SayOnLeaving { channel, text: said } => {
                self.put(Key::ChatOffCollide, [ON, Value::Whole(*channel), text(said)]);
            }
            Action::RemoveFolder { name, after } => {
                self.put(Key::RemoveFolder, [text(name)]);
                self.put_number(Key::RemoveFolderDelay, *after);
            }
        }
    }

    fn put_arrival_action(&mut self, action: &Action) {
        match action {
            Action::MatchPosition => self.switch(Key::SetMatchPosAtTarget, true),
            Action::MatchRotation => self.switch(Key::SetMatchRotAtTarget, true),
            Action::StopSpin => self.switch(Key::SetStopSpinAtTarget, true),
            Action::Freeze => self.switch(Key::SetNonPhysAtTarget, true),
            Action::Attach(point) => self.put(Key::AttachOnRange, [ON, Value::Whole((*point).into())]),
            Action::RemoveFolder { .. } => self.put_collision_action(action),
            _ => {}
        }
    }
}

fn avatar(target: &Target) -> Option<Value> {
    match target {
        Target::Player => Some(text(OWNER)),
        Target::Dummy(name) => Some(text(name)),
        Target::Prop(_) | Target::NearestDummy => None,
    }
}
