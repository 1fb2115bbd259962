//! The air pushes, brakes and tilts each free prop that has an aerodynamic profile.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::{Damping, ExternalForce, Sleeping, Velocity};

use super::{
    aerofoil::Aerofoil,
    looks::Looks,
    rolling::DampSpin,
    state::{Handling, Prop, Stance, Substance},
    water::{Afloat, Floating},
};
use crate::{
    data::{content::Content, scene::PropEntry, settings::Settings},
    sim::{
        phase::Phase,
        physics::{Bodies, GRAVITY, Precesses},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, fly.after(DampSpin).before(Floating).in_set(Phase::Physics));
}

/// Slower than this, in m/s, a prop on the ground or the water is out of the wind, which would keep it awake for ever.
const SHELTERED_SPEED: f32 = 1.0;

/// The radius of the circle that it shows to the air, before it is scaled.
#[derive(Component, Debug)]
#[require(ExternalForce, Precesses)]
pub struct Span(pub f32);

impl Span {
    pub fn of(entry: &PropEntry) -> Self {
        let half = entry.shape.half_size();
        Self(half.x.max(half.z))
    }
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Flier {
    entity: Entity,
    prop: &'static Prop,
    span: &'static Span,
    looks: &'static Looks,
    stance: &'static Stance,
    substance: &'static Substance,
    handling: &'static Handling,
    sleep: &'static Sleeping,
    is_afloat: Has<Afloat>,
    pose: &'static mut Transform,
    velocity: &'static mut Velocity,
    damping: &'static mut Damping,
    push: &'static mut ExternalForce,
}

fn fly(mut props: Query<Flier>, bodies: Bodies, content: Res<Content>, settings: Res<Settings>) {
    for mut prop in &mut props {
        // One that is steered at a target keeps its course.
        let is_loose = *prop.stance == Stance::Free && !prop.sleep.sleeping && prop.handling.weight > 0.0;
        let is_borne = is_loose && (prop.is_afloat || bodies.touches(prop.entity).any(|touch| touch.is_firm));
        let is_sheltered = is_borne && prop.velocity.linear.length() < SHELTERED_SPEED;
        let profile = prop.prop.pattern.entry.aero.as_ref().and_then(|name| content.aero.get(name));
        let Some(profile) = profile.filter(|_| is_loose && !is_sheltered) else {
            prop.push.set_if_neq(default());
            continue;
        };
        let aerofoil = Aerofoil {
            profile,
            density: settings.air_density as f32,
            radius: prop.span.0 * prop.looks.scale,
            mass: prop.substance.mass,
            up: *prop.pose.up(),
            spin: prop.velocity.angular,
        };
        let through_air = prop.velocity.linear - settings.wind().as_vec3();
        let gravity = Vec3::NEG_Y * GRAVITY * prop.substance.gravity * prop.handling.weight;
        let load = aerofoil.mean_load(through_air, gravity);
        prop.push.set_if_neq(ExternalForce { force: load.force, ..default() });
        if is_borne || prop.handling.keeps_spin {
            continue;
        }
        prop.damping.angular_damping = aerofoil.braking(through_air);
        if let Some((turn, spin)) = aerofoil.tilt(load.moment, through_air) {
            prop.pose.rotation = (turn * prop.pose.rotation).normalize();
            prop.velocity.angular = spin;
        }
    }
}
