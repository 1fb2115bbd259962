//! Holds a RON thrower to the limits, and points out what in it can never act.

use bevy::math::Vec3;

use super::{Action, Flight, Target, Thrower};
use crate::data::{
    limits,
    text::{Place, Problems},
};

impl Thrower {
    pub fn check(&self, place: Place, problems: &mut Problems) {
        let speeds = |vector: Option<Vec3>| vector.unwrap_or_default().to_array();
        place.field("velocity").limit(problems, speeds(self.velocity), limits::SPEED);
        place.field("steady_spin").limit(problems, speeds(self.steady_spin), limits::SPEED);
        let throws = place.field("throws");
        throws.limit_count(problems, self.throws.len(), 3);
        for (index, throw) in self.throws.iter().enumerate() {
            throws.index(index).field("impulse").limit(problems, throw.impulse.to_array(), limits::SPEED);
            throws.index(index).field("spin").limit(problems, speeds(throw.spin), limits::SPEED);
        }
        place.field("tau").limit(problems, [self.tau], limits::TAU);
        place.field("range").limit(problems, [self.range], limits::DISTANCE);
        place.field("show_after").limit(problems, self.show_after, limits::SECONDS);
        place.field("auto_return").limit(problems, self.auto_return, limits::SECONDS);
        place.field("during_throws").limit(problems, self.during_throws.iter().flatten().copied(), 1.0..=3.0);
        place.field("throw_on_collision").limit(problems, self.throw_on_collision, 1.0..=3.0);
        place.field("throw_on_rez").limit(problems, self.throw_on_rez, 1.0..=3.0);
        for (field, actions) in [("on_collision", &self.on_collision), ("on_arrival", &self.on_arrival)] {
            let list = place.field(field);
            list.limit_count(problems, actions.len(), limits::STEPS);
            actions.iter().enumerate().for_each(|(index, action)| action.check(list.index(index), problems));
        }
        self.check_parts(place, problems);
    }

    fn check_parts(&self, place: Place, problems: &mut Problems) {
        if let Flight::Boomerang { hover, .. } = self.flight {
            place.field("flight").field("hover").limit(problems, [hover], limits::SECONDS);
        }
        if let Some(air) = self.air {
            let place = place.field("air");
            place.field("drag").limit(problems, [air.drag], 0.0..=100.0);
            place.field("lift").limit(problems, [air.lift], -100.0..=100.0);
            place.field("curve").limit(problems, [air.curve], -100.0..=100.0);
        }
        if let Some(matrix) = self.matrix {
            let place = place.field("matrix");
            place.field("after").limit(problems, [matrix.after], limits::SECONDS);
            place.field("slow_by").limit(problems, [matrix.slow_by], limits::SLOWING);
            place.field("freeze_after").limit(problems, matrix.freeze_after, limits::SECONDS);
        }
        if let Some(receiver) = &self.receiver {
            let place = place.field("receiver");
            place.field("point").limit(problems, [receiver.point], limits::BODY_POINT);
            if matches!(receiver.who, Target::Prop(_)) {
                place.field("who").error(problems, "only the player or a dummy can catch");
            }
        }
        let (hide_after, every) =
            (self.rezzer.as_ref().map(|it| it.hide_after), self.follow.as_ref().map(|it| it.every));
        place.field("rezzer").field("hide_after").limit(problems, hide_after, limits::SECONDS);
        place.field("follow").field("every").limit(problems, every, limits::SECONDS);
    }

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
