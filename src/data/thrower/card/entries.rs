//! The card's entries, and the values that each takes.

use std::ops::RangeInclusive;

use super::Value;
use crate::data::{limits, text::notecard};

#[derive(Debug, Clone)]
pub(super) enum Slot {
    Switch,
    Number(RangeInclusive<f64>),
    Whole(RangeInclusive<f64>),
    Vector,
    Text,
    /// The first choice is the default.
    Choice(&'static [&'static str]),
    /// The rest of the line, commas and all.
    Rest,
}

use Slot::*;

const SECONDS: Slot = Number(limits::SECONDS);
const RATE: Slot = Number(limits::SPEED);
const POINT: Slot = Whole(limits::BODY_POINT);
const THROW: Slot = Whole(0.0..=3.0);
const CHANNEL: Slot = Whole(i32::MIN as f64..=i32::MAX as f64);

macro_rules! entries {
    ($($heading:literal { $($key:ident [$($slot:expr),*])* })*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        #[expect(clippy::enum_variant_names, reason = "the names are the notecard's own")]
        pub(super) enum Key { $($($key,)*)* }

        pub(super) const SECTIONS: &[(&str, &[Key])] = &[$(($heading, &[$(Key::$key),*])),*];

        impl Key {
            pub fn name(self) -> &'static str {
                match self { Self::Trace => "TRACE", key => [$($(stringify!($key),)*)*][key as usize] }
            }

            pub fn slots(self) -> &'static [Slot] {
                match self { $($(Self::$key => const { &[$($slot),*] },)*)* }
            }
        }
    };
}

entries! {
    "Thrower" {
        Trace [Switch]
        AutoReturn [SECONDS]
        Boomerang [Switch]
        BoomHoverDelay [SECONDS]
        CollisionPostActions1 [Switch]
        CollisionPostActions2 [Switch]
        CollisionPostActions3 [Switch]
        IgnoreFirstCollision [Switch]
        RangePostActions [Switch]
        Receiver [POINT]
        RemoveFolder [Text]
        RemoveFolderDelay [SECONDS]
        RezMe [Switch]
        Richochet [Switch]
        ShowInMidFlightAfter [SECONDS]
        TempRezMe [Switch]
        ThrowOnCollide [THROW]
    }
    "Rezzer" {
        Rezzer [Switch]
        RezInvisiDelay [SECONDS]
        RezObjectName [Text]
        RezSource [Text]
        Thrower0123OnRez [THROW]
    }
    "Targets" {
        DirectionalVector [Choice(&["Local", "World"])]
        ThrowerTarget [Choice(&["off", "Object", "Both", "Avatar"])]
        ThrowerObjectTargetName1 [Text]
        ThrowerObjectTargetName2 [Text]
        ThrowerAvatarTargetName [Text]
    }
    "Motion" {
        SetApplyImpulse [Switch]
        ApplyImpulse [Vector]
        ApplyImpulse2 [Vector]
        ApplyImpulse3 [Vector]
        SetMoveToTarget [Switch]
        MoveToTargetTau [Number(limits::TAU)]
        AtTargetRange [Number(limits::DISTANCE)]
        SetVelocity [Switch]
        Velocity [Vector]
    }
    "Rotation" {
        SetAngularVelocity [Switch]
        AngularVelocity [Vector]
        AngularVelocity2 [Vector]
        AngularVelocity3 [Vector]
        SetTargetOmega [Switch]
        TargetOmega [Vector, RATE, RATE]
    }
    "On a collision" {
        AttachOnCollide [Switch, POINT]
        ChatOnCollide [Switch, CHANNEL, Rest]
        ChatOffCollide [Switch, CHANNEL, Rest]
        ControlOnCollide [Switch, Rest]
        ControlOnCollideDelay [SECONDS]
        DieOnCollide [Switch, SECONDS]
        MakePhysAfterPost [SECONDS]
        MaterialsOnCollide [
            Switch, Number(limits::GRAVITY), Number(limits::FRICTION), Number(limits::DENSITY), Number(limits::FRACTION)
        ]
        SetMatchPosOnCollide [Switch]
        SetMatchRotOnCollide [Switch]
        SetStopSpinOnCollide [Switch]
        SetNonPhysOnCollide [Switch]
    }
    "At the target" {
        AttachOnRange [Switch, POINT]
        SetMatchPosAtTarget [Switch]
        SetMatchRotAtTarget [Switch]
        SetStopSpinAtTarget [Switch]
        SetNonPhysAtTarget [Switch]
    }
    "Matrix" {
        SetMatrix [Switch]
        MatrixSpeedFactor [Number(limits::SLOWING)]
        MatrixDelay [SECONDS]
        MatrixNonPhysAfterWait [SECONDS]
    }
    "Follower" {
        Follow [Switch]
        FollowNameOrKey [Choice(&["Name", "Key"])]
        FollowName [Text]
        FollowTargetType [Choice(&["Avatar", "Object", "Troupe", "Owner"])]
        FollowKey [Text]
        FollowerDelay [SECONDS]
        FollowPhantom [Switch]
        ObjectToFollow [Text]
    }
}

/// Spellings from other versions of the Artiste.
const ALIASES: [(&str, Key); 6] = [
    ("Ricochet", Key::Richochet),
    ("MoveToTarget", Key::SetMoveToTarget),
    ("ThrowerObjectTargetName", Key::ThrowerObjectTargetName1),
    ("CollisionPostActions", Key::CollisionPostActions1),
    ("PostActionCollision", Key::CollisionPostActions1),
    ("PostActionRange", Key::RangePostActions),
];

pub(super) const GATES: [Key; 3] = [Key::CollisionPostActions1, Key::CollisionPostActions2, Key::CollisionPostActions3];
pub(super) const IMPULSES: [Key; 3] = [Key::ApplyImpulse, Key::ApplyImpulse2, Key::ApplyImpulse3];
pub(super) const SPINS: [Key; 3] = [Key::AngularVelocity, Key::AngularVelocity2, Key::AngularVelocity3];

impl Key {
    pub fn all() -> impl Iterator<Item = Self> {
        SECTIONS.iter().flat_map(|(_, keys)| keys.iter().copied())
    }

    pub fn find(written: &str) -> Option<Self> {
        let mut spellings = Self::all().map(|key| (key.name(), key)).chain(ALIASES);
        spellings.find(|(name, _)| notecard::same_key(name, written)).map(|(_, key)| key)
    }

    /// What a written card holds for an entry that is not set.
    pub fn usual(self) -> Vec<Value> {
        match self.slots()[0] {
            Switch => vec![Value::Switch(false)],
            Choice(choices) => vec![Value::Text(choices[0].to_owned())],
            _ => Vec::new(),
        }
    }
}
