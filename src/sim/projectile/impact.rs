//! Ends flights, in order of time. Each hit has all of its effects before the next begins.

use bevy::prelude::*;

use super::{
    aftermath::{CountHit, LayDown, Refund},
    effects,
    hit::{Hit, Impact, Obstacle},
    payload::Projectile,
    sticking::Stick,
    sweep::{Impacts, SweepOn},
};
use crate::sim::{
    hooks::{AskMods, Landing},
    journal::{Event, Journal, Struck},
    names::Called,
    phase::Phase,
    prop::{Push, Score, Shattering, Strike},
    thrower::Arrivals,
    world::Terrain,
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(end_flight);
    app.add_systems(FixedUpdate, send_impacts.after(Arrivals).before(Shattering).in_set(Phase::Impacts));
}

/// The mass of a plain arrow, in kilograms.
const ARROW_KILOGRAMS: f64 = 0.1;

fn send_impacts(mut impacts: ResMut<Impacts>, mut commands: Commands) {
    let impacts = std::mem::take(&mut impacts.0);
    if impacts.len() > 1 && impacts.iter().all(|impact| impact.only_sticks) {
        return commands.trigger(Stick(impacts));
    }
    for run in impacts.chunk_by(|a, b| a.only_sticks && b.only_sticks) {
        match *run {
            [impact] => commands.trigger(impact),
            _ => commands.trigger(Stick(run.to_vec())),
        }
    }
}

fn end_flight(
    impact: On<Impact>,
    projectiles: Query<&Projectile>,
    bodies: Query<&Called>,
    terrain: Res<Terrain>,
    mut journal: Journal,
    mut commands: Commands,
) {
    let Ok(projectile) = projectiles.get(impact.projectile) else { return };
    let struck = match impact.on {
        Obstacle::Block(at) => {
            let block = terrain.block(at.cell);
            block.is_solid().then(|| Struck::Block { block: block.name.clone(), cell: at.cell })
        }
        Obstacle::Body { entity, .. } => bodies.get(entity).ok().map(|name| Struck::Body { target: name.0.clone() }),
        Obstacle::Nothing => None,
    };
    // An earlier hit of this tick may have done away with what this one struck.
    if struck.is_none() && !matches!(impact.on, Obstacle::Nothing) {
        return commands.trigger(SweepOn { projectile: impact.projectile, from: impact.t });
    }

    let hit = Hit { impact: *impact, payload: projectile.payload.clone() };
    commands.entity(impact.projectile).despawn();
    if let Some(struck) = struck.clone() {
        journal.note_at(hit.t, Event::Hit { id: hit.id, pos: hit.pos, struck, by: hit.payload.shooter.name.clone() });
    }
    if let Obstacle::Body { entity, .. } = hit.on {
        knock(entity, &hit, &mut commands);
    }
    match (&hit.payload.arrow, struck) {
        (Some(arrow), struck) if arrow.is_hooked => leave_to_its_mod(hit, struck, &mut commands),
        (_, None) => commands.trigger(Refund(hit)),
        (None, Some(_)) => commands.trigger(LayDown(hit)),
        (Some(_), Some(_)) => effects::apply(hit, &mut commands),
    }
}

fn knock(body: Entity, hit: &Hit, commands: &mut Commands) {
    let point = hit.pos.as_vec3();
    let momentum = hit.velocity * hit.payload.mass() * ARROW_KILOGRAMS;
    commands.trigger(Score { target: body, pos: point, t: hit.t });
    commands.trigger(Strike { prop: body, velocity: hit.velocity.as_vec3() });
    commands.trigger(Push { prop: body, momentum: momentum.as_vec3(), point });
}

fn leave_to_its_mod(hit: Hit, on: Option<Struck>, commands: &mut Commands) {
    let within = |cell: IVec3| hit.pos.clamp(cell.as_dvec3() - 0.49, cell.as_dvec3() + 0.49);
    let (inside, before) = match hit.on {
        Obstacle::Block(_) => (within(hit.cell()), within(hit.cell_before())),
        _ => (hit.pos, hit.pos + hit.normal() * 0.999),
    };
    let has_struck = on.is_some();
    let item = hit.payload.stack.name.clone();
    let landing = Landing { id: hit.id, item, shooter: hit.shooter(), inside, before, velocity: hit.velocity, on };
    commands.ask_mods(landing, move |has_worked, commands| match has_worked && has_struck {
        true => commands.trigger(CountHit(hit)),
        false => commands.trigger(Refund(hit)),
    });
}
