//! A wound-up throw by hand: what power, spin and grip make of it.

use bevy::prelude::*;

use super::axes::from_card_axes;
use crate::{
    data::{
        scene::{Pattern, Shape},
        thrower::Thrower,
    },
    sim::prop::Grip,
};

/// What a prop whose thrower gives it no speed is thrown at by hand, in m/s.
const HAND_SPEED: f32 = 12.0;
/// As shares of a plain throw's speed: the gentlest, and the hardest.
const GENTLEST: f32 = 0.3;
const HARDEST: f32 = 2.2;
/// Over a plain throw an arm adds no more than so many joules, and gets no further than so many m/s.
const ARM_JOULES: f32 = 400.0;
const ARM_SPEED: f32 = 34.0;
/// At full spin a round prop's rim moves at this share of its speed. Any other tumbles at so many rad/s.
const RIM_SHARE: f32 = 0.35;
const TUMBLE: f32 = 14.0;

/// How a prop leaves a hand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Toss {
    pub rotation: Quat,
    pub velocity: Vec3,
    pub spin: Vec3,
}

/// The turn that takes a thrower's own directions to the hand's, and its velocity before that turn. Whichever way the
/// thrower points, by hand that becomes straight ahead.
pub(super) fn by_hand(thrower: &Thrower, number: u8) -> (Quat, Vec3) {
    match from_card_axes(thrower.velocity.unwrap_or_default() + thrower.throw(number).impulse) {
        Vec3::ZERO => (Quat::IDENTITY, Vec3::X * HAND_SPEED),
        own => (Quat::from_rotation_y(own.z.atan2(own.x)), own),
    }
}

impl Toss {
    /// With no `power`, it is as hard as a plain throw.
    pub fn of(pattern: &Pattern, gaze: Quat, grip: &Grip, power: Option<f32>) -> Self {
        let (entry, thrower) = (&pattern.entry, &pattern.thrower);
        let (turn, plain) = by_hand(thrower, 1);
        let speed = plain.length();
        let strongest = (speed * speed + 2.0 * ARM_JOULES / entry.mass).sqrt().min(ARM_SPEED);
        let share = power.map_or(1.0, |power| GENTLEST.lerp((strongest / speed).clamp(1.0, HARDEST), power));
        let fullest = match entry.shape {
            Shape::Ball(radius) | Shape::Disc(radius) => RIM_SHARE * speed * share / radius,
            _ => TUMBLE,
        };
        let rotation = grip.attitude(entry, gaze);
        let own = from_card_axes(thrower.steady_spin.or(thrower.throw(1).spin).unwrap_or_default());
        let spin = turn * own * share + Vec3::new(0.0, -grip.spin.y, grip.spin.x) * fullest;
        Self { rotation, velocity: gaze * turn * plain * share, spin: (rotation * spin).clamp_length_max(1000.0) }
    }
}
