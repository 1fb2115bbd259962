//! Where a shot would go, and how to aim one, by the same flight that the arrow takes.

use bevy::math::DVec3;

use super::state::BowState;
use crate::{
    data::{
        content::{Arrow, Bow},
        settings::{Settings, VelocityMode},
    },
    sim::{clock::Tick, projectile::Flight},
};

/// Seconds between the points of a path, and how many of them there are at most.
const STEP: f64 = 1.0 / 30.0;
const STEPS: u32 = 900;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shot {
    pub speed: f64,
    pub mass: f64,
}

/// In m/s.
pub fn launch_speed(strength: f64, mass: f64, settings: &Settings) -> f64 {
    let factor = match settings.velocity_mode {
        VelocityMode::Simple => 1.0,
        VelocityMode::Strength => strength,
        VelocityMode::Momentum => strength / mass,
    };
    settings.velocity_factor * factor
}

impl Shot {
    /// What a bow would shoot: at its present draw, or else at a full one.
    pub fn of(bow: &Bow, arrow: Option<&Arrow>, state: BowState, now: Tick, settings: &Settings) -> Self {
        let mass = arrow.filter(|_| !bow.throws_stacks).map_or(1.0, |arrow| arrow.mass);
        Self { speed: launch_speed(bow.strength, mass, settings) * state.power(bow, now), mass }
    }

    /// Through empty air.
    pub fn path(self, from: DVec3, direction: DVec3, settings: &Settings) -> impl Iterator<Item = DVec3> + use<> {
        let flight = Flight::new(0.0, from, direction * self.speed, self.mass, settings);
        (0..STEPS).map(move |step| flight.position(f64::from(step) * STEP))
    }

    /// The directions that hit `target`, lowest first. There are none if it is out of reach.
    pub fn aims(self, from: DVec3, target: DVec3, settings: &Settings) -> Vec<DVec3> {
        let level = (target - from).with_y(0.0).normalize_or(DVec3::X);
        let direction = |degrees: f64| level * degrees.to_radians().cos() + DVec3::Y * degrees.to_radians().sin();
        let passes_above = |degrees| {
            let flight = Flight::new(0.0, from, direction(degrees) * self.speed, self.mass, settings);
            let is_past = |t| (flight.position(t) - target).dot(level) >= 0.0;
            let late = (1..STEPS).map(|step| f64::from(step) * STEP).find(|&t| is_past(t));
            late.is_some_and(|late| flight.position(bisect(late - STEP, late, is_past)).y >= target.y)
        };
        let angles: Vec<_> = (-179..=179).map(|half| f64::from(half) / 2.0).map(|it| (it, passes_above(it))).collect();
        let changes = angles.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        changes.map(|pair| direction(bisect(pair[0].0, pair[1].0, |it| passes_above(it) == pair[1].1))).collect()
    }
}

/// Where a condition that is false at `low` and true at `high` turns.
fn bisect(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..30 {
        let middle = low.midpoint(high);
        if holds(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn level_aims_are_the_two_angles_of_the_range_formula() {
        let (shot, settings) = (Shot { speed: 20.0, mass: 1.0 }, Settings::default());
        // The range is v² sin 2θ / g, so 20 m of the longest 40 needs sin 2θ = 1/2.
        let aims = shot.aims(DVec3::ZERO, DVec3::Z * 20.0, &settings);
        let degrees: Vec<_> = aims.iter().map(|aim| (aim.y.asin().to_degrees() * 1000.0).round() / 1000.0).collect();
        assert_eq!(degrees, [15.0, 75.0]);
        assert_eq!(shot.aims(DVec3::ZERO, DVec3::Z * 40.1, &settings), []);
    }
}
