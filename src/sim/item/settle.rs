//! Drops fall, ride on what they lie on or are stuck in, and merge.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};
use bevy_rapier3d::prelude::{CollisionGroups, Velocity};

use super::drops::{Drop, Drops, Origin, Rest};
use crate::{
    data::{content::Content, limits, settings::Settings},
    sim::{
        clock::DT,
        names::{Called, Names},
        phase::Phase,
        physics::{BeforeStep, Bodies, BodyHit, INTANGIBLE},
        player::Recovery,
        world::{AnnounceEdits, BlockChanged, Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    let settle = (move_drops, retire_stuck_arrows).chain();
    app.add_systems(FixedUpdate, settle.after(Recovery).in_set(DropsMove).in_set(Phase::Settling));
    app.add_systems(FixedUpdate, free_from_changed_blocks.after(AnnounceEdits).in_set(Phase::WorldEdits));
}

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct DropsMove;

const GRAVITY: f64 = 10.0;
const SINKING_SPEED: f64 = 1.0;
/// Keeps a drop out of the surface that it met.
const CLEARANCE: f64 = 0.02;
/// A drop slides off a prop's surface whose normal has less than this upwards.
const LEVEL_ENOUGH: f32 = 0.7;

impl Drop {
    /// Lets go of whatever held it. An arrow backs out of its hole first.
    fn let_go(self) -> Self {
        let pos = self.pos - self.stuck.unwrap_or_default().as_dvec3() * CLEARANCE;
        Self { pos, stuck: None, rest: Rest::Falling(DVec3::ZERO), ..self }
    }
}

/// The props and figures that hold drops, or are in their way.
#[derive(SystemParam)]
struct Hosts<'w, 's> {
    all: Query<'w, 's, (&'static Transform, &'static CollisionGroups)>,
    props: Query<'w, 's, (&'static Called, &'static Transform, &'static Velocity), With<BeforeStep>>,
    names: Res<'w, Names>,
    bodies: Bodies<'w, 's>,
}

impl Hosts<'_, '_> {
    fn carry(&self, drop: Drop) -> Drop {
        let Rest::In { host, offset, direction } = &drop.rest else { return drop };
        let host = self.names.get(host).and_then(|host| self.all.get(host).ok());
        let Some((pose, _)) = host.filter(|(_, groups)| **groups != INTANGIBLE) else { return drop.let_go() };
        let (pos, direction) = ((*pose * *offset).as_dvec3(), pose.rotation * *direction);
        match drop.stuck {
            Some(_) => Drop { pos, stuck: Some(direction), ..drop },
            None if direction.y >= LEVEL_ENOUGH => Drop { pos, ..drop },
            None => Drop { pos, ..drop }.let_go(),
        }
    }

    /// The first prop on a drop's way, and where that way began as the prop has moved since.
    fn cast(&self, from: DVec3, to: DVec3) -> Option<(BodyHit, DVec3)> {
        /// As far as a prop that is still met may have moved in a tick, in metres.
        const NEAR: f64 = 1.0;
        let near = self.bodies.within((from.min(to) - NEAR, from.max(to) + NEAR), |body| self.props.contains(body));
        let hits = near.into_iter().filter_map(|prop| {
            let from = from + self.props.get(prop).ok()?.2.linear.as_dvec3() * DT;
            Some((self.bodies.cast(from, to, |body| body == prop)?, from))
        });
        hits.min_by(|a, b| a.0.fraction.total_cmp(&b.0.fraction))
    }

    /// A falling drop meets a prop on its way to `to`.
    fn meet(&self, drop: Drop, hit: BodyHit, to: DVec3, velocity: DVec3) -> Drop {
        const RISE: f64 = 0.1;
        let Ok((Called(host), pose, _)) = self.props.get(hit.entity) else { return drop };
        if hit.fraction == 0.0 {
            return Drop { pos: drop.pos + DVec3::Y * RISE, rest: Rest::Falling(DVec3::ZERO), ..drop };
        }
        let point = drop.pos.lerp(to, hit.fraction);
        let (pos, normal, unturn) = (point + hit.normal * CLEARANCE, hit.normal.as_vec3(), pose.rotation.inverse());
        let rest = if normal.y >= LEVEL_ENOUGH {
            Rest::In {
                host: host.clone(),
                offset: unturn * (pos.as_vec3() - pose.translation),
                direction: unturn * normal,
            }
        } else {
            Rest::Falling(velocity.reject_from_normalized(hit.normal))
        };
        Drop { pos, rest, ..drop }
    }
}

fn move_drops(mut drops: ResMut<Drops>, hosts: Hosts, terrain: Res<Terrain>, content: Res<Content>) {
    for id in drops.moving().collect::<Vec<_>>() {
        let Some(drop) = drops.take(id) else { continue };
        let moved = match drop.rest {
            Rest::In { .. } => hosts.carry(drop),
            Rest::Falling(velocity) => fall(drop, velocity, &terrain, &hosts),
            Rest::On(_) => drop,
        };
        let left = match moved.rest {
            Rest::On(cell) => drops.merge(moved, cell, 1, &content),
            _ => Some(moved),
        };
        if let Some(drop) = left {
            drops.put(id, drop);
        }
    }
}

fn fall(drop: Drop, mut velocity: DVec3, terrain: &Terrain, hosts: &Hosts) -> Drop {
    let cell = cell_at(drop.pos);
    if !terrain.has_room_for((drop.pos - 0.001, drop.pos + 0.001)) {
        // Buried, it rises a block a tick until it is in the open.
        return Drop {
            pos: drop.pos.with_y(f64::from(cell.y) + 0.5 + CLEARANCE),
            rest: Rest::Falling(DVec3::ZERO),
            ..drop
        };
    }
    velocity.y -= GRAVITY * DT;
    if terrain.block(cell).is_liquid() {
        velocity = velocity.clamp_length_max(SINKING_SPEED);
    }
    let to = (drop.pos + velocity * DT).clamp(DVec3::splat(-limits::WORLD_EDGE), DVec3::splat(limits::WORLD_EDGE));
    let block = terrain.cast(drop.pos, to, |_| false);
    let reached = block.map_or(to, |block| block.point);
    if let Some((hit, pos)) = hosts.cast(drop.pos, reached) {
        return hosts.meet(Drop { pos, ..drop }, hit, reached, velocity);
    }
    let Some(met) = block else {
        return Drop { pos: to, rest: Rest::Falling(velocity), ..drop };
    };
    let rest = if met.normal == IVec3::Y { Rest::On(met.cell) } else { Rest::Falling(DVec3::Y * velocity.y.min(0.0)) };
    Drop { pos: met.point + met.normal.as_dvec3() * CLEARANCE, rest, ..drop }
}

fn retire_stuck_arrows(mut drops: ResMut<Drops>, settings: Res<Settings>, content: Res<Content>) {
    const GATHERED_WITHIN: i32 = 8;
    while let Some((id, arrow)) = drops.take_surplus(settings.max_stuck_arrows as usize) {
        let near = cell_at(arrow.pos);
        let kept =
            (arrow.origin == Origin::Owned).then(|| drops.merge(arrow.let_go(), near, GATHERED_WITHIN, &content));
        if let Some(left) = kept.flatten() {
            drops.put(id, left);
        }
    }
}

/// A change frees what the block held, and what lay in its place.
fn free_from_changed_blocks(mut changes: MessageReader<BlockChanged>, mut drops: ResMut<Drops>, terrain: Res<Terrain>) {
    for change in changes.read() {
        let is_built_over = terrain.blocks[change.to].is_solid();
        let is_freed = |drop: &Drop| drop.rest == Rest::On(change.cell) || (is_built_over && drop.stuck.is_none());
        for id in drops.resting_in(change.cell - IVec3::Y, change.cell) {
            if drops.get(id).is_some_and(is_freed)
                && let Some(drop) = drops.take(id)
            {
                drops.put(id, drop.let_go());
            }
        }
    }
}
