//! Sweeps each projectile's path for the tick, and finds the nearest thing on it.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*, utils::Parallel};

use super::{
    flight::Flight,
    hindsight::{Hindsight, Trailing},
    hit::{Impact, Obstacle},
    payload::Projectile,
};
use crate::{
    data::{
        content::{Block, Bounds, Targets},
        limits,
    },
    sim::{
        clock::{DT, Tick},
        figure::Figure,
        phase::Phase,
        physics::{Bodies, BodyHit},
        player::Walker,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Impacts>()
        .add_observer(sweep_on)
        .add_systems(FixedUpdate, sweep_all.after(Trailing).in_set(Phase::Flight));
}

/// A flight that has met nothing in this many seconds never will.
const LONGEST_FLIGHT: f64 = 600.0;
/// Surfaces of water that one tick's path is slowed by. It passes any more as if they were not there.
const MOST_SURFACES: usize = 8;
/// How far from all bodies a shot may still meet one where it was, in metres.
const STRAY: f64 = 4.0;
/// Fewer projectiles than this are not worth waking other threads for.
const CROWD: usize = 8192;

/// Those of this tick, in order of time.
#[derive(Resource, Default)]
pub(super) struct Impacts(pub Vec<Impact>);

/// Carries on from the time of an impact whose block or body has gone.
#[derive(EntityEvent)]
pub(super) struct SweepOn {
    #[event_target]
    pub projectile: Entity,
    pub from: f64,
}

#[derive(SystemParam)]
struct Sweeper<'w, 's> {
    terrain: Res<'w, Terrain>,
    bodies: Bodies<'w, 's>,
    hindsight: Hindsight<'w, 's>,
    shooters: Query<'w, 's, (&'static Figure, &'static Walker)>,
    present: Query<'w, 's, ()>,
    now: Res<'w, Tick>,
}

type Flier<'a> = (Entity, Mut<'a, Projectile>, Mut<'a, Flight>);

/// Where nothing is, worked out once a tick. Most of most flights lies there, and needs no query.
#[derive(Clone, Copy)]
struct OpenAir {
    above: f64,
    outside: Bounds,
}

impl OpenAir {
    #[inline]
    fn holds(&self, from: DVec3, to: DVec3) -> bool {
        let (low, high) = (from.min(to), from.max(to));
        low.y > self.above
            && (low.cmpgt(self.outside.1) | high.cmplt(self.outside.0)).any()
            && high.max(-low).max_element() <= limits::WORLD_EDGE
    }
}

impl Sweeper<'_, '_> {
    /// From the time `early` to now.
    fn sweep(&self, (entity, mut projectile, mut flight): Flier, early: f64) -> Option<Impact> {
        let (mut early, now) = (early.max(flight.launched), self.now.seconds());
        let id = projectile.id;
        let impact =
            |flight: &Flight, t, pos, on| Impact { projectile: entity, id, t, pos, velocity: flight.velocity(t), on };
        let to = flight.position(now);
        for surfaces in 0.. {
            let (from, to) = (flight.position(early), if surfaces == 0 { to } else { flight.position(now) });
            let is_new_medium = |block: &Block| surfaces < MOST_SURFACES && block.is_liquid() != flight.in_water;
            let block = self.terrain.cast(from, to, is_new_medium);
            let time_at =
                |point, normal, fraction| flight.time_at_plane(point, normal, (early, now), early.lerp(now, fraction));

            let reached = block.map_or(1.0, |block| block.fraction);
            if let Some(hit) = self.cast_at_bodies(&mut projectile, from, from.lerp(to, reached)) {
                let fraction = hit.fraction * reached;
                let t = time_at(from.lerp(to, fraction), to - from, fraction);
                let on = Obstacle::Body { entity: hit.entity, normal: hit.normal };
                let shift = self.hindsight.shift(&projectile.payload.shooter, hit.entity);
                return Some(impact(&flight, t, flight.position(t) + shift, on));
            }
            let Some(block) = block else { break };
            let t = time_at(block.point, block.normal.as_dvec3(), block.fraction);
            if self.terrain.blocks[block.block].is_solid() {
                let (centre, on_face) = (block.cell.as_dvec3(), block.normal.cmpne(IVec3::ZERO));
                let pos = DVec3::select(on_face, block.point, flight.position(t).clamp(centre - 0.5, centre + 0.5));
                return Some(impact(&flight, t, pos, Obstacle::Block(block)));
            }
            flight.change_medium(t);
            // Just past the surface, so that rounding cannot put it back on the other side.
            early = (t + 1e-8).min(now);
        }
        let is_lost = to.abs().max_element() > limits::WORLD_EDGE || now - flight.launched > LONGEST_FLIGHT;
        is_lost.then(|| impact(&flight, now, to, Obstacle::Nothing))
    }

    fn cast_at_bodies(&self, projectile: &mut Mut<Projectile>, from: DVec3, to: DVec3) -> Option<BodyHit> {
        let shooter = projectile.payload.shooter.actor;
        if projectile.is_leaving {
            projectile.is_leaving = self.shooters.get(shooter).is_ok_and(|(figure, walker)| {
                let (low, high) = figure.bounds();
                // The margin covers the step that the shooter has taken since the shot.
                from.distance(from.clamp(low, high)) <= 0.1 + walker.velocity.length() * DT
            });
        }
        if projectile.payload.arrow.as_ref().is_some_and(|arrow| arrow.target == Targets::Blocks) {
            return None;
        }
        // Until its next step, Rapier still knows of a body that has just gone.
        let spared = projectile.is_leaving.then_some(shooter);
        let shooter = &projectile.payload.shooter;
        let is_met_now =
            |body| Some(body) != spared && self.present.contains(body) && !self.hindsight.covers(shooter, body);
        let hits = self.bodies.cast(from, to, is_met_now).into_iter().chain(self.hindsight.cast(shooter, from, to));
        hits.min_by(|a, b| a.fraction.total_cmp(&b.fraction))
    }
}

fn sweep_all(
    mut fliers: Query<(Entity, &mut Projectile, &mut Flight)>,
    sweeper: Sweeper,
    mut impacts: ResMut<Impacts>,
    mut found: Local<Parallel<Vec<Impact>>>,
) {
    let (early, now) = (Tick(sweeper.now.0 - 1).seconds(), sweeper.now.seconds());
    let (low, high) = sweeper.bodies.extent();
    let air = OpenAir { above: f64::from(sweeper.terrain.ceiling()) + 0.5, outside: (low - STRAY, high + STRAY) };
    let sweep = |flier: Flier| {
        let (_, projectile, flight) = &flier;
        let is_plain = !projectile.is_leaving && !flight.in_water && now - flight.launched <= LONGEST_FLIGHT;
        if is_plain && air.holds(flight.position(early), flight.position(now)) {
            return;
        }
        if let Some(impact) = sweeper.sweep(flier, early) {
            found.borrow_local_mut().push(impact);
        }
    };
    match fliers.iter().len() {
        ..CROWD => fliers.iter_mut().for_each(sweep),
        _ => fliers.par_iter_mut().for_each(sweep),
    }
    impacts.0 = found.drain().collect();
    impacts.0.sort_unstable_by(|a, b| a.t.total_cmp(&b.t).then(a.id.cmp(&b.id)));
}

fn sweep_on(
    request: On<SweepOn>,
    mut fliers: Query<(Entity, &mut Projectile, &mut Flight)>,
    sweeper: Sweeper,
    mut commands: Commands,
) {
    if let Ok(flier) = fliers.get_mut(request.projectile)
        && let Some(impact) = sweeper.sweep(flier, request.from)
    {
        commands.trigger(impact);
    }
}
