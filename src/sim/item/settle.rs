//! Drops fall, ride on what they are stuck in, merge, and are picked up.

use bevy::{math::DVec3, prelude::*};
use bevy_rapier3d::prelude::CollisionGroups;

use super::{Drop, Drops, Inventory, Origin, Rest};
use crate::{
    data::{content::Content, item_stack::ItemStack, limits, settings::Settings},
    sim::{
        cast::Cast,
        clock::{DT, Tick},
        figure::{Figure, Player, player_figure},
        journal::Notes,
        physics::SOLID,
        step::Step,
        world::{BlockChanged, Terrain, cell_at},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, (move_drops, retire_stuck_arrows, pick_up).chain().in_set(Step::Settle));
    app.add_systems(FixedUpdate, loosen.in_set(Step::Loosen));
}

const GRAVITY: f64 = 10.0;
const SINKING_SPEED: f64 = 1.0;
/// From the player's body, in metres.
const PICK_UP_REACH: f64 = 0.9;
/// Keeps a drop out of the surface that it met.
const CLEARANCE: f64 = 0.02;

impl Drop {
    pub fn falling(stack: ItemStack, pos: DVec3, velocity: DVec3, ready: Tick) -> Self {
        Self { stack, origin: Origin::Owned, pos, stuck: None, rest: Rest::Falling(velocity), ready }
    }

    /// Lets go of whatever held it. An arrow backs out of its hole first.
    fn loosened(self) -> Self {
        let pos = self.pos - self.stuck.unwrap_or_default().as_dvec3() * CLEARANCE;
        Self { pos, stuck: None, rest: Rest::Falling(DVec3::ZERO), ..self }
    }
}

/// Puts a stack in the inventory, and what does not fit at the player's feet.
pub fn give(world: &mut World, stack: ItemStack) {
    let left = world.resource_scope(|world, mut inventory: Mut<Inventory>| inventory.add(stack, world.resource()));
    if let Some(stack) = left {
        scatter(world, [stack], player_figure(world).feet + DVec3::Y * 0.2);
    }
}

pub fn scatter(world: &mut World, stacks: impl IntoIterator<Item = ItemStack>, pos: DVec3) {
    let ready = world.now().after(0.3);
    stacks
        .into_iter()
        .for_each(|stack| world.resource_mut::<Drops>().add(Drop::falling(stack, pos, DVec3::ZERO, ready)));
}

/// Throws some of the wielded stack down ahead of the player.
pub fn toss(world: &mut World, count: u16) {
    let (figure, ready) = (player_figure(world), world.now().after(1.5));
    let mut inventory = world.resource_mut::<Inventory>();
    let slot = inventory.selected;
    if let Some(stack) = inventory.take(slot, count) {
        world.resource_mut::<Drops>().add(Drop::falling(stack, figure.eyes(), figure.look * 4.0 + DVec3::Y, ready));
    }
}

fn move_drops(
    mut drops: ResMut<Drops>,
    hosts: Query<(&Transform, &CollisionGroups)>,
    cast: Res<Cast>,
    terrain: Res<Terrain>,
    content: Res<Content>,
) {
    for id in drops.moving() {
        let Some(drop) = drops.take(id) else { continue };
        let moved = match &drop.rest {
            Rest::In { host, offset, direction } => {
                match cast.get(host).and_then(|host| hosts.get(host).ok()).filter(|(_, groups)| **groups == SOLID) {
                    Some((pose, _)) => {
                        Drop { pos: (*pose * *offset).as_dvec3(), stuck: Some(pose.rotation * *direction), ..drop }
                    }
                    None => drop.loosened(),
                }
            }
            &Rest::Falling(velocity) => fall(drop, velocity, &terrain),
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

fn fall(drop: Drop, mut velocity: DVec3, terrain: &Terrain) -> Drop {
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
    let Some(met) = terrain.cast(drop.pos, to, |_| false) else {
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
            (arrow.origin == Origin::Owned).then(|| drops.merge(arrow.loosened(), near, GATHERED_WITHIN, &content));
        if let Some(left) = kept.flatten() {
            drops.put(id, left);
        }
    }
}

fn pick_up(
    mut drops: ResMut<Drops>,
    mut inventory: ResMut<Inventory>,
    figures: Query<&Figure>,
    player: Res<Player>,
    content: Res<Content>,
    now: Res<Tick>,
) -> Result {
    let (low, high) = figures.get(player.figure)?.bounds();
    let mut near = drops.resting_in(cell_at(low - PICK_UP_REACH) - 1, cell_at(high + PICK_UP_REACH) + 1);
    near.extend(drops.moving());
    near.retain(|&id| {
        let drop = drops.get(id);
        drop.ready <= *now && drop.pos.distance(drop.pos.clamp(low, high)) <= PICK_UP_REACH
    });
    for id in near {
        let Some(drop) = drops.take(id).filter(|drop| drop.origin != Origin::Copy) else { continue };
        if let Some(stack) = inventory.add(drop.stack.clone(), &content) {
            drops.put(id, Drop { stack, ..drop });
        }
    }
    Ok(())
}

/// A change frees what the block held, and what lay in its place.
fn loosen(mut changes: MessageReader<BlockChanged>, mut drops: ResMut<Drops>, terrain: Res<Terrain>) {
    for change in changes.read() {
        for id in drops.resting_in(change.cell - IVec3::Y, change.cell) {
            let drop = drops.get(id);
            let is_freed = match drop.rest {
                Rest::On(cell) if cell == change.cell => true,
                _ => drop.stuck.is_none() && terrain.blocks[change.to].is_solid(),
            };
            if let Some(drop) = is_freed.then(|| drops.take(id)).flatten() {
                drops.put(id, drop.loosened());
            }
        }
    }
}
