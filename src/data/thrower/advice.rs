//! Points out what in a RON thrower can never act.

use bevy::math::Vec3;

use super::{Action, Flight, Thrower};
use crate::data::text::{Place, Problems};

impl Thrower {
    pub(super) fn advise(&self, place: Place, advice: &mut Problems) {
        let is_steered = self.flight != Flight::Free;
        let catches = self.on_collision.iter().chain(&self.on_arrival).any(|it| matches!(it, Action::Attach(_)));
        let spins = self.throws.iter().any(|throw| throw.spin.is_some());
        let pushes = self.throws.iter().any(|throw| throw.impulse != Vec3::ZERO);
        let never_collides = !(1..=3).any(|number| self.acts_during(number));
        let lacks_velocity = self.matrix.is_some_and(|matrix| !matrix.same_arc && self.velocity.is_none());
        let idle = [
            ("flight", is_steered && self.target.is_none(), "there is no `target` to fly to"),
            ("velocity", is_steered && self.velocity.is_some(), "`flight` overrides it"),
            ("throws", is_steered && pushes, "`flight` overrides the impulses"),
            ("throws", spins && self.steady_spin.is_some(), "`steady_spin` overrides the spins"),
            ("air", is_steered && self.air.is_some(), "`flight` overrides it"),
            ("matrix", is_steered && self.matrix.is_some(), "`flight` overrides it"),
            ("matrix", lacks_velocity, "it needs `velocity` or `same_arc`"),
            ("on_collision", never_collides && !self.on_collision.is_empty(), "no throw of this flight runs it"),
            ("on_arrival", self.target.is_none() && !self.on_arrival.is_empty(), "there is no `target` to arrive at"),
            ("receiver", !catches && self.receiver.is_some(), "no action is `Attach`"),
        ];
        for (field, _, cause) in idle.into_iter().filter(|(_, is_idle, _)| *is_idle) {
            advice.warn(|| place.field(field).problem(format!("this can never act: {cause}")));
        }
    }
}
