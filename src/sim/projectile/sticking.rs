//! Most arrows do nothing to a block but stick in it. A run of those is landed at once, with no event for each.

use bevy::prelude::*;

use super::{
    aftermath::stuck,
    despawning::despawn_all,
    hit::{Impact, Obstacle},
    payload::{Payload, Projectile},
};
use crate::{
    data::{content::Effect, settings::Settings},
    sim::{
        clock::Tick,
        item::{Drops, Origin, Rest},
        journal::{Event, Journal, Struck},
        threads::Threads,
        world::{Crossing, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(stick);
}

/// So many arrows are worth a thread's waking.
const CROWD: usize = 2000;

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
    (settings, now, threads): (Res<Settings>, Res<Tick>, Res<Threads>),
    mut drops: ResMut<Drops>,
    mut journal: Journal,
    mut commands: Commands,
) {
    // Apart from all else, so that the waits for memory overlap.
    let payload = |impact: &Impact| Some(&*projectiles.get(impact.projectile).ok()?.payload);
    let payloads = threads.share(run.0.chunks(CROWD), |some| Vec::from_iter(some.iter().map_while(payload))).concat();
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
    if surplus > 0 {
        drops.add_in_place_of_free_arrows(arrows);
    } else {
        arrows.into_iter().for_each(|arrow| _ = drops.add(arrow));
    }
    despawn_all(run.0.iter().map(|impact| impact.projectile).collect(), &mut commands);
}
