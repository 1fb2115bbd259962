//! The path of a toss through open air, by the formulas that fly the real prop. It is quick enough for every frame.

use bevy::prelude::*;

use super::{steer::through_air, toss::Toss};
use crate::{
    data::{content::Content, scene::Pattern, settings::Settings},
    sim::{
        clock::DT,
        physics::{GRAVITY, MEAN_SPEED_AT},
        prop::{AIR_DAMPING, Aerofoil, Span},
    },
};

const MOST_TICKS: usize = 900;

impl Toss {
    /// Its place at each tick, with nothing in its way.
    pub fn path(
        self,
        from: Vec3,
        pattern: &Pattern,
        content: &Content,
        settings: &Settings,
    ) -> impl Iterator<Item = Vec3> {
        let (entry, thrower) = (&pattern.entry, &pattern.thrower);
        let (dt, wind, gravity) = (DT as f32, settings.wind().as_vec3(), Vec3::NEG_Y * GRAVITY * entry.gravity);
        let (profile, Span(radius)) = (entry.aero.as_ref().and_then(|name| content.aero.get(name)), Span::of(entry));
        let step = move |&(place, Self { mut rotation, mut velocity, mut spin }): &(Vec3, Self)| {
            let (up, mut pull, mut damping) = (rotation * Vec3::Y, gravity, AIR_DAMPING);
            if let Some(air) = thrower.air {
                velocity = through_air(air, velocity - wind, up, spin) + wind;
            }
            if let Some(profile) = profile {
                let aerofoil =
                    Aerofoil { profile, density: settings.air_density as f32, radius, mass: entry.mass, up, spin };
                let load = aerofoil.mean_load(velocity - wind, gravity);
                pull += load.force / entry.mass;
                damping = aerofoil.braking(velocity - wind);
                if let Some((turn, tilted)) =
                    aerofoil.tilt(load.moment, velocity - wind).filter(|_| thrower.steady_spin.is_none())
                {
                    rotation = turn * rotation;
                    spin = tilted;
                }
            }
            let next = Self {
                rotation: (Quat::from_scaled_axis(spin * dt) * rotation).normalize(),
                velocity: (velocity + pull * dt) / (1.0 + entry.damping * dt),
                spin: if thrower.steady_spin.is_some() { spin } else { spin / (1.0 + damping * dt) },
            };
            Some((place + velocity.lerp(next.velocity, MEAN_SPEED_AT) * dt, next))
        };
        std::iter::successors(Some((from, self)), step).map(|(place, _)| place).take(MOST_TICKS)
    }
}
