//! Sweeps each projectile's path for the tick, and finds the nearest thing on it.

use bevy::{
    ecs::{change_detection::ContiguousMut, system::SystemParam},
    math::DVec3,
    prelude::*,
};

use super::{
    airspace::{Airspace, Traffic},
    flight::Flight,
    hindsight::{Hindsight, Trailing},
    hit::{Impact, Obstacle},
    payload::Projectile,
};
use crate::{
    data::{
        content::{Block, Targets},
        limits,
    },
    sim::{
        clock::{DT, Tick},
        destruction::Loose,
        figure::Figure,
        phase::Phase,
        physics::{Bodies, BodyHit},
        player::Walker,
        threads::Threads,
        world::Terrain,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Impacts>()
        .init_resource::<Airspace>()
        .add_observer(sweep_on)
        .add_systems(FixedUpdate, sweep_all.in_set(Sweeping).after(Trailing).in_set(Phase::Flight));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Sweeping;

/// A flight that has met nothing in this many seconds never will.
const LONGEST_FLIGHT: f64 = 600.0;
/// Surfaces of water that one tick's path is slowed by. It passes any more as if they were not there.
const MOST_SURFACES: usize = 8;
/// So many projectiles are worth a thread's waking.
const BATCH: usize = 8192;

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
    falling: Query<'w, 's, (), With<Loose>>,
    now: Res<'w, Tick>,
}

type Flier<'a> = (Entity, &'a mut Projectile, &'a mut Flight);

/// What was found of one batch.
#[derive(Default)]
struct Findings {
    impacts: Vec<Impact>,
    traffic: Traffic,
    /// Those that have gone into water or out of it.
    redirected: Vec<Entity>,
}

impl Sweeper<'_, '_> {
    /// From the time `early` to now.
    fn sweep(&self, (entity, projectile, flight): Flier, early: f64) -> Option<Impact> {
        let (mut early, now) = (early.max(flight.launched), self.now.seconds());
        let (id, sticks) = (projectile.id, projectile.payload.only_sticks());
        let impact = |flight: &Flight, t, pos, on| {
            let only_sticks = sticks && matches!(on, Obstacle::Block(_));
            Impact { projectile: entity, id, t, pos, velocity: flight.velocity(t), on, only_sticks }
        };
        let to = flight.position(now);
        for surfaces in 0.. {
            let (from, to) = (flight.position(early), if surfaces == 0 { to } else { flight.position(now) });
            let is_new_medium = |block: &Block| surfaces < MOST_SURFACES && block.is_liquid() != flight.in_water;
            let block = self.terrain.cast(from, to, is_new_medium);
            let time_at =
                |point, normal, fraction| flight.time_at_plane(point, normal, (early, now), early.lerp(now, fraction));

            let reached = block.map_or(1.0, |block| block.fraction);
            if let Some(hit) = self.cast_at_bodies(projectile, from, from.lerp(to, reached)) {
                let fraction = hit.fraction * reached;
                let t = time_at(from.lerp(to, fraction), to - from, fraction);
                let on = Obstacle::Body { entity: hit.entity, normal: hit.normal };
                let shift = self.hindsight.shift(&projectile.payload.shooter, hit.entity);
                return Some(impact(flight, t, flight.position(t) + shift, on));
            }
            let Some(block) = block else { break };
            let t = time_at(block.point, block.normal.as_dvec3(), block.fraction);
            if self.terrain.blocks[block.block].is_solid() {
                let (centre, on_face) = (block.cell.as_dvec3(), block.normal.cmpne(IVec3::ZERO));
                let pos = DVec3::select(on_face, block.point, flight.position(t).clamp(centre - 0.5, centre + 0.5));
                return Some(impact(flight, t, pos, Obstacle::Block(block)));
            }
            flight.change_medium(t);
            // Just past the surface, so that rounding cannot put it back on the other side.
            early = (t + 1e-8).min(now);
        }
        let is_lost = to.abs().max_element() > limits::WORLD_EDGE || now - flight.launched > LONGEST_FLIGHT;
        is_lost.then(|| impact(flight, now, to, Obstacle::Nothing))
    }

    fn cast_at_bodies(&self, projectile: &mut Projectile, from: DVec3, to: DVec3) -> Option<BodyHit> {
        let shooter = projectile.payload.shooter.actor;
        if projectile.is_leaving {
            projectile.is_leaving = self.shooters.get(shooter).is_ok_and(|(figure, walker)| {
                let (low, high) = figure.bounds();
                // The margin covers the step that the shooter has taken since the shot.
                from.distance(from.clamp(low, high)) <= 0.1 + walker.velocity.length() * DT
            });
        }
        if projectile.payload.arrow.as_ref().is_some_and(|arrow| arrow.target == Targets::Blocks) {
            let is_of_blocks = |body| self.falling.contains(body);
            return (!self.falling.is_empty()).then(|| self.bodies.cast(from, to, is_of_blocks))?;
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

impl Findings {
    /// Sweeps a projectile, unless its path for the tick is known to be clear.
    #[inline]
    fn look(
        &mut self,
        (entity, projectile, flight): Flier,
        airspace: &Airspace,
        sweeper: &Sweeper,
        [early, now]: [f64; 2],
    ) {
        if !projectile.is_leaving && !flight.in_water && now - flight.launched <= LONGEST_FLIGHT {
            let (from, to) = (flight.position(early), flight.position(now));
            if airspace.is_open(from, to) {
                return;
            }
            match airspace.is_clear(from, to) {
                // A shot from a slow line meets bodies where they were.
                Some(true) if projectile.payload.shooter.lag == 0 => return,
                Some(_) => {}
                None => [from, to].into_iter().for_each(|end| self.traffic.note(end)),
            }
        }
        let before = *flight;
        self.impacts.extend(sweeper.sweep((entity, projectile, flight), early));
        self.redirected.extend((*flight != before).then_some(entity));
    }
}

fn sweep_all(
    mut fliers: Query<(Entity, &mut Projectile, &mut Flight)>,
    sweeper: Sweeper,
    threads: Res<Threads>,
    mut airspace: ResMut<Airspace>,
    mut impacts: ResMut<Impacts>,
    mut traffic: Local<Traffic>,
) -> Result {
    airspace.survey(std::mem::take(&mut traffic), &sweeper.terrain, &sweeper.bodies);
    let times = [Tick(sweeper.now.0 - 1).seconds(), sweeper.now.seconds()];
    let batches = fliers.contiguous_iter_mut()?.flat_map(|(entities, projectiles, flights)| {
        let (projectiles, _) = ContiguousMut::bypass_change_detection_split(projectiles);
        let (flights, _) = ContiguousMut::bypass_change_detection_split(flights);
        entities.chunks(BATCH).zip(projectiles.chunks_mut(BATCH)).zip(flights.chunks_mut(BATCH))
    });
    let findings = threads.share(batches, |((entities, projectiles), flights)| {
        let mut found = Findings::default();
        for ((&entity, projectile), flight) in entities.iter().zip(projectiles).zip(flights) {
            found.look((entity, projectile, flight), &airspace, &sweeper, times);
        }
        found
    });
    impacts.0 = in_order_of_time(findings.iter().flat_map(|found| &found.impacts));
    for found in findings {
        traffic.absorb(found.traffic);
        for entity in found.redirected {
            fliers.get_mut(entity)?.2.set_changed();
        }
    }
    Ok(())
}

/// An impact is large, so only its time and a reference are sorted.
fn in_order_of_time<'a>(impacts: impl Iterator<Item = &'a Impact>) -> Vec<Impact> {
    let mut order: Vec<_> = impacts.map(|impact| (impact.t, impact)).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then_with(|| a.1.id.cmp(&b.1.id)));
    order.into_iter().map(|(_, &impact)| impact).collect()
}

fn sweep_on(
    request: On<SweepOn>,
    mut fliers: Query<(Entity, &mut Projectile, &mut Flight)>,
    sweeper: Sweeper,
    mut commands: Commands,
) {
    if let Ok((entity, mut projectile, mut flight)) = fliers.get_mut(request.projectile)
        && let Some(impact) = sweeper.sweep((entity, &mut projectile, &mut flight), request.from)
    {
        commands.trigger(impact);
    }
}
