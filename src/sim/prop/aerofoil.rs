//! What the air does to one body over a tick, by its profile.

use std::f32::consts::PI;

use bevy::prelude::*;

use crate::{data::content::Aero, sim::clock::DT};

/// Of air, in Pa·s.
const VISCOSITY: f32 = 1.81e-5;
const SUBSTEPS: u8 = 8;
/// In rad/s. Well over this spin a moment makes it precess, and well under it a moment tips it over.
const GYROSCOPIC_SPIN: f32 = 4.0;
/// The most that the air tilts it in a tick, in radians, and adds to its tumbling, in rad/s.
const MOST_TILT: f32 = 0.3;
const MOST_TUMBLE: f32 = 2.0;

pub struct Aerofoil<'a> {
    pub profile: &'a Aero,
    /// Of the air.
    pub density: f32,
    pub radius: f32,
    pub mass: f32,
    pub up: Vec3,
    pub spin: Vec3,
}

#[derive(Default)]
pub struct Load {
    pub force: Vec3,
    pub moment: Vec3,
}

impl Aerofoil<'_> {
    /// The mean over a tick that begins at this velocity through the air, with this other acceleration.
    pub fn mean_load(&self, mut velocity: Vec3, gravity: Vec3) -> Load {
        let (step, mut mean) = (DT as f32 / f32::from(SUBSTEPS), Load::default());
        for _ in 0..SUBSTEPS {
            let Load { force, moment } = self.load(velocity);
            // However light the body, the air neither turns it back nor speeds it past its own wings.
            let (change, most) = (force / self.mass * step, velocity.length().max(self.wing_speed()).max(1e-6));
            let after = (velocity + change / (1.0 + change.length() / most)).clamp_length_max(most);
            mean.force += (after - velocity) * self.mass / DT as f32;
            mean.moment += moment / f32::from(SUBSTEPS);
            velocity = after + gravity * step;
        }
        mean
    }

    /// The share of its spin that it loses in a second.
    pub fn braking(&self, velocity: Vec3) -> f32 {
        self.profile.braking() * self.stopping_rate(velocity)
    }

    /// How a moment turns it in a tick, and its spin after that. Its wobble is averaged away, being faster than ticks are.
    pub fn tilt(&self, moment: Vec3, velocity: Vec3) -> Option<(Quat, Vec3)> {
        let push = moment / (self.profile.inertia()? * self.mass * self.radius.powi(2)) * DT as f32;
        let own = self.spin.dot(self.up);
        let stiffness = own.powi(2) + GYROSCOPIC_SPIN.powi(2);
        let turn = Quat::from_scaled_axis(self.up.cross(push * own / stiffness).clamp_length_max(MOST_TILT));
        // A flat body has half the inertia about a diameter.
        let tipping = (push * 2.0 * GYROSCOPIC_SPIN.powi(2) / stiffness).clamp_length_max(MOST_TUMBLE);
        let tumble = (self.spin - self.up * own + tipping) / (1.0 + self.stopping_rate(velocity) * DT as f32);
        Some((turn, turn * (self.up * own + tumble)))
    }

    /// ½ρπr², which makes a force of a coefficient and a squared speed.
    fn grip(&self) -> f32 {
        0.5 * self.density * PI * self.radius.powi(2)
    }

    /// The share of its speed that a drag coefficient of 1 takes in a second.
    fn stopping_rate(&self, velocity: Vec3) -> f32 {
        self.grip() / self.mass * velocity.length().hypot(self.wing_speed())
    }

    /// At the tips. It is 0 for what has no wings.
    fn wing_speed(&self) -> f32 {
        if matches!(self.profile, Aero::Boomerang { .. }) { self.spin.dot(self.up).abs() * self.radius } else { 0.0 }
    }

    fn load(&self, velocity: Vec3) -> Load {
        let (way, speed) = (velocity.normalize_or_zero(), velocity.length());
        let pressure = self.grip() * speed * speed;
        match self.profile {
            Aero::Ball { drag, spin_drag, drag_per_1000_rpm, lift, .. } => {
                let across = self.spin.cross(way);
                let ratio = across.length() * self.radius / speed.max(1e-6);
                let reynolds = self.density * speed * 2.0 * self.radius / VISCOSITY;
                let rpm = self.spin.length() * 30.0 / PI;
                let drag = drag.at(reynolds) + spin_drag.at(ratio) + drag_per_1000_rpm * rpm / 1000.0;
                Load { force: (across.normalize_or_zero() * lift.at(ratio) - way * drag) * pressure, ..default() }
            }
            Aero::Disc { drag, lift, pitch, .. } => {
                let attack = -way.dot(self.up).clamp(-1.0, 1.0).asin().to_degrees();
                let right = way.cross(self.up).normalize_or_zero();
                Load {
                    force: (right.cross(way) * lift.at(attack) - way * drag.at(attack)) * pressure,
                    moment: right * pitch.at(attack) * pressure * 2.0 * self.radius,
                }
            }
            // Each term is the integral along a wing, and round a turn, of lift that goes with the square of the speed.
            &Aero::Boomerang { lift, lift_slope, lay_down, drag, .. } => {
                let (inflow, tip) = (-velocity.dot(self.up), self.wing_speed());
                let along = velocity + self.up * inflow;
                let both = tip.hypot(along.length());
                let thrust = lift * (tip * tip / 3.0 + along.length_squared() / 2.0) + lift_slope * inflow * both / 2.0;
                // The wing that swings forward lifts more than the one that swings back.
                let roll = lift * tip / 3.0 + lift_slope * inflow / 4.0 * (tip / both.max(1e-6) * 4.0).min(1.0);
                let moment = along.cross(self.up) * lay_down * tip - along * roll * self.spin.dot(self.up).signum();
                Load {
                    force: (self.up * thrust - along * drag * both) * self.grip(),
                    moment: moment * self.grip() * self.radius,
                }
            }
        }
    }
}
