//! Spins die away: slowly in the air, and faster against a surface, so that all that rolls comes to rest.

use bevy::{ecs::query::QueryData, prelude::*};
use bevy_rapier3d::prelude::{Damping, Sleeping, Velocity};

use super::{
    body::PrepareBodies,
    state::{Handling, Prop},
};
use crate::sim::{
    clock::Tick,
    phase::Phase,
    physics::{BeforeStep, Bodies, PhysicsStep},
    threads::Threads,
};

pub(super) fn plugin(app: &mut App) {
    let damp = damp_spin.after(PrepareBodies).before(PhysicsStep).in_set(DampSpin);
    app.add_systems(FixedUpdate, damp.in_set(Phase::Physics));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct DampSpin;

/// Takes 5% off a spin each second.
pub const AIR_DAMPING: f32 = 0.051_293;
/// Stands in for rolling resistance, without which a ball would roll on for minutes.
pub(super) const ROLLING_DAMPING: f32 = 0.9;
/// Rapier's contacts drive a cylinder on as a slope of half a degree would, which damping in step with its speed never
/// outweighs. So under this speed, in m/s, its surface is braked at a steady rate, in m/s².
const CRAWLING_SPEED: f32 = 0.5;
const BRAKING: f32 = 1.2;
/// Under this speed a roller may sleep, although a thin one still turns fast enough to keep Rapier watching it.
const CREEPING_SPEED: f32 = 0.01;
const DROWSINESS: f32 = 10.0;
/// A model's many contacts can keep it rocking on the spot for ever. One that has stayed within so many metres and
/// radians for so many seconds may sleep too. Anything that topples has left that span long before.
const SPOT: (f32, f32) = (0.01, 0.1);
const LINGERING: f64 = 1.5;
/// So many props are worth a thread's waking.
const BATCH: usize = 512;

/// Where a model has lain, and since when.
#[derive(Component, Debug, Default)]
pub(super) struct Spot {
    pose: Transform,
    since: Tick,
}

#[derive(QueryData)]
#[query_data(mutable)]
struct Spinner {
    entity: Entity,
    prop: &'static Prop,
    handling: &'static Handling,
    pose: &'static Transform,
    velocity: &'static Velocity,
    size: &'static BeforeStep,
    damping: &'static mut Damping,
    sleep: &'static mut Sleeping,
    spot: Option<&'static mut Spot>,
}

fn damp_spin(mut props: Query<Spinner, Changed<Velocity>>, bodies: Bodies, threads: Res<Threads>, now: Res<Tick>) {
    let moving: Vec<_> = props.iter().map(|prop| prop.entity).collect();
    let touching =
        threads.share(moving.chunks(BATCH), |some| Vec::from_iter(some.iter().map(|&it| bodies.is_touching(it))));
    for (mut prop, is_touching) in props.iter_mut().zip(touching.into_iter().flatten()) {
        if prop.handling.keeps_spin {
            prop.damping.set_if_neq(Damping { linear_damping: 0.0, angular_damping: 0.0 });
            continue;
        }
        let crawl = prop.rolling_speed().filter(|&speed| is_touching && speed < CRAWLING_SPEED);
        let braking = crawl.map_or(0.0, |speed| BRAKING / speed.max(0.001));
        let linear_damping = prop.prop.pattern.entry.damping;
        let angular_damping = linear_damping + braking + if is_touching { ROLLING_DAMPING } else { AIR_DAMPING };
        prop.damping.set_if_neq(Damping { linear_damping, angular_damping });
        let lingers = prop.lingers(is_touching, *now);
        prop.let_sleep(lingers || crawl.is_some_and(|speed| speed < CREEPING_SPEED));
    }
}

impl SpinnerItem<'_, '_> {
    /// None unless it is round, lies on its side, and turns about its own axis. One that topples is not braked.
    fn rolling_speed(&self) -> Option<f32> {
        let (axis, spin) = (*self.pose.up(), self.velocity.angular);
        let rolls = axis.y.abs() < 0.9 && spin.dot(axis).abs() > 0.7 * spin.length();
        (rolls && self.prop.pattern.entry.shape.has_an_axle())
            .then(|| self.velocity.linear.length().max(spin.length() * self.size.safe_step))
    }

    fn lingers(&mut self, is_touching: bool, now: Tick) -> bool {
        let Some(spot) = &mut self.spot else { return false };
        let is_near = spot.pose.translation.distance(self.pose.translation) < SPOT.0
            && spot.pose.rotation.angle_between(self.pose.rotation) < SPOT.1;
        if !(is_touching && is_near) {
            **spot = Spot { pose: *self.pose, since: now };
        }
        now.since(spot.since) > LINGERING
    }

    fn let_sleep(&mut self, is_creeping: bool) {
        let usual = Sleeping::default().normalized_linear_threshold;
        let threshold = if is_creeping { usual * DROWSINESS } else { usual };
        // A negative one keeps it awake for good.
        let own = self.sleep.normalized_linear_threshold;
        if own > 0.0 && own != threshold {
            self.sleep.normalized_linear_threshold = threshold;
        }
    }
}
