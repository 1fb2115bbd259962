//! Most arrows do nothing to a block but stick in it. A run of those is landed at once, with no event for each.

use std::{cmp::Reverse, hint::black_box};

use bevy::prelude::*;

use super::{
    aftermath::stuck,
    flight::Flight,
    hit::{Impact, Obstacle},
    payload::{Payload, Projectile},
};
use crate::{
    data::{content::Effect, settings::Settings},
    sim::{
        clock::Tick,
        item::{Drop, Drops, Origin, Rest},
        journal::{Event, Journal, Struck},
        threads::Threads,
        world::{Crossing, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(stick);
}

/// In order of time.
#[derive(bevy::prelude::Event)]
pub(super) struct Stick(pub Vec<Impact>);

impl Payload {
    /// In a block it asks no mod, changes nothing, carries nothing, and counts for no bow.
    pub(super) fn only_sticks(&self) -> bool {
        let is_for_bodies = |effect: &Effect| matches!(effect, Effect::Damage { .. });
        let is_inert = self.arrow.as_ref().is_some_and(|arrow| {
            arrow.sticks && arrow.allow_protected && !arrow.is_hooked && arrow.effects.iter().all(is_for_bodies)
        });
        is_inert && self.cargo.is_none() && self.bow.is_none()
    }
}

fn stick(
    run: On<Stick>,
    projectiles: Query<&Projectile>,
    terrain: Res<Terrain>,
    (settings, now): (Res<Settings>, Res<Tick>),
    mut drops: ResMut<Drops>,
    mut journal: Journal,
    mut commands: Commands,
) {
    // Apart from all else, so that the waits for memory overlap.
    let payloads: Vec<_> =
        run.0.iter().map_while(|impact| Some(&*projectiles.get(impact.projectile).ok()?.payload)).collect();
    let is_as_swept = |impact: &Impact| match impact.on {
        Obstacle::Block(at) => terrain.changes.is_empty() || terrain.get(at.cell) == at.block,
        _ => false,
    };
    // An earlier hit of this tick may have done away with a block, or with an arrow.
    if payloads.len() < run.0.len() || !run.0.iter().all(is_as_swept) {
        return run.0.iter().for_each(|&impact| commands.trigger(impact));
    }
    journal.events.reserve(payloads.len());
    let surplus = payloads.len().saturating_sub(settings.max_stuck_arrows as usize);
    let mut arrows = Vec::with_capacity(payloads.len() - surplus);
    for (index, (impact, payload)) in run.0.iter().zip(payloads).enumerate() {
        let Obstacle::Block(Crossing { cell, block, .. }) = impact.on else { continue };
        let struck = Struck::Block { block: terrain.blocks[block].name.clone(), cell };
        journal
            .note_at(impact.t, Event::Hit { id: impact.id, pos: impact.pos, struck, by: payload.shooter.name.clone() });
        // One that came free would vanish in this very tick, to make room for those after it.
        if index < surplus && payload.origin != Origin::Owned {
            drops.skip_id();
        } else {
            arrows.push(stuck(impact, payload, Rest::On(cell), *now));
        }
    }
    let landed = run.0.iter().map(|impact| impact.projectile).collect();
    commands.queue(Exchange { landed, arrows, most: (surplus > 0).then_some(settings.max_stuck_arrows as usize) });
}

/// Takes projectiles away on this thread, while another puts stuck arrows in their place.
struct Exchange {
    landed: Vec<Entity>,
    arrows: Vec<Drop>,
    /// How many may be stuck, if these alone are more.
    most: Option<usize>,
}

impl Command for Exchange {
    type Out = ();

    fn apply(self, world: &mut World) {
        /// So many arrows are worth a thread's waking.
        const CROWD: usize = 2000;
        let (Self { landed, arrows, most }, threads) = (self, world.resource::<Threads>().clone());
        world.resource_scope(|world, drops: Mut<Drops>| {
            let (drops, is_a_crowd) = (drops.into_inner(), arrows.len() > CROWD);
            let add = || {
                arrows.into_iter().for_each(|arrow| _ = drops.add(arrow));
                most.into_iter().for_each(|most| drops.forget_free_surplus(most));
            };
            threads.do_both(is_a_crowd, add, || despawn_all(landed, world));
        });
    }
}

/// Each lies somewhere else in memory, and despawning it waits for that. Reading a few first lets those waits overlap.
fn despawn_all(mut landed: Vec<Entity>, world: &mut World) {
    const FEW: usize = 32;
    landed.sort_unstable_by_key(|entity| Reverse(entity.index()));
    let mut parts = world.query::<(Ref<Projectile>, Ref<Flight>)>();
    for few in landed.chunks(FEW) {
        for (projectile, flight) in parts.iter_many(world, few) {
            black_box((
                projectile.id,
                *flight,
                [projectile.added(), projectile.last_changed(), flight.added(), flight.last_changed()],
            ));
        }
        for place in few.iter().filter_map(|&entity| world.entities().get_spawned(entity).ok()) {
            black_box(world.archetypes()[place.archetype_id].entities()[place.archetype_row.index()].id());
        }
        // The last rows are moved into the gaps.
        if let Ok(place) = world.entities().get_spawned(few[0]) {
            for last in world.archetypes()[place.archetype_id].entities().iter().rev().take(FEW) {
                black_box(world.entities().get_spawned(last.id()).ok());
            }
        }
        few.iter().for_each(|&entity| _ = world.despawn(entity));
    }
}
