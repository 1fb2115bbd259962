//! What the hands do within reach: dig, build and punch.

use bevy::prelude::*;
use bevy_rapier3d::prelude::{ExternalImpulse, RigidBody};

use super::{build, dig};
use crate::{
    data::{
        content::{Block, BlockShape, Content},
        settings::Settings,
    },
    sim::{
        clock::DT,
        figure::{Figure, Player, Punch, player_figure, punch},
        hooks::{Deed, may_change, taken_over},
        item::{Inventory, give, support, wear},
        journal::Notes,
        physics::Bodies,
        step::Step,
        world::{Crossing, Terrain},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Digging>().add_systems(FixedUpdate, keep_digging.in_set(Step::Dig));
}

/// In metres.
const REACH: f64 = 5.0;
/// Seconds that a block takes when the button is held in creative mode, and the least that any takes.
const QUICKEST_DIG: f64 = 0.2;

#[derive(Debug, Clone, Copy)]
pub enum Pointed {
    Block(Crossing),
    Body(Entity),
}

/// The cell that is being dug, and how far along that is, from 0 to 1.
#[derive(Resource, Debug, Default)]
pub struct Digging(pub Option<(IVec3, f64)>);

/// What is under the crosshair and within reach.
pub fn pointed(player: Res<Player>, figures: Query<&Figure>, terrain: Res<Terrain>, bodies: Bodies) -> Option<Pointed> {
    let figure = figures.get(player.figure).ok()?;
    let (from, reach) = (figure.eyes(), figure.eyes() + figure.look * REACH);
    let block = terrain.cast(from, reach, Block::needs_support);
    let body = bodies.cast(from, block.map_or(reach, |block| block.point), Some(player.figure));
    body.map(|hit| Pointed::Body(hit.entity)).or(block.map(Pointed::Block))
}

fn look(world: &mut World) -> Option<Pointed> {
    world.run_system_cached(pointed).ok().flatten()
}

/// One blow with whatever is wielded, if that is not a bow.
pub fn strike(world: &mut World) -> Result<(), String> {
    match look(world) {
        Some(Pointed::Body(body)) => {
            let tool =
                world.resource::<Inventory>().wielded().and_then(|it| world.resource::<Content>().items.get(&it.name));
            let blow = Punch {
                groups: &Punch::flesh(tool.map_or(1.0, |tool| tool.damage)),
                interval: 0.5,
                t: world.now().seconds(),
            };
            let impulse = player_figure(world).look.as_vec3() * 4.0;
            if !punch(world, body, &blow) && world.get(body) == Some(&RigidBody::Dynamic) {
                world.entity_mut(body).insert(ExternalImpulse { impulse, ..default() });
            }
        }
        Some(Pointed::Block(Crossing { cell, .. })) => {
            may_change(world, cell)?;
            if world.resource::<Player>().creative || world.resource::<Terrain>().block(cell).hardness == 0.0 {
                finish_digging(world, cell);
            }
        }
        None => {}
    }
    Ok(())
}

fn keep_digging(world: &mut World) {
    let wields_a_bow = |world: &World| {
        world.resource::<Inventory>().wielded().is_some_and(|it| world.resource::<Content>().bow(&it.name).is_some())
    };
    let before = world.resource_mut::<Digging>().0.take();
    if !world.resource::<Player>().controls.using || wields_a_bow(world) {
        return;
    }
    let Some(Pointed::Block(Crossing { cell, .. })) = look(world) else { return };
    if before.is_some_and(|(dug, _)| dug == cell) || may_change(world, cell).is_ok() {
        let done =
            before.filter(|&(dug, _)| dug == cell).map_or(0.0, |(_, done)| done) + DT / seconds_to_dig(world, cell);
        match done {
            1.0.. => finish_digging(world, cell),
            _ => world.resource_mut::<Digging>().0 = Some((cell, done)),
        }
    }
}

fn seconds_to_dig(world: &World, cell: IVec3) -> f64 {
    let block = world.resource::<Terrain>().block(cell);
    let tool = world.resource::<Inventory>().wielded().and_then(|it| world.resource::<Content>().items.get(&it.name));
    let speeds = block.groups.iter().filter_map(|group| tool?.digs.get(group).copied());
    let seconds = if world.resource::<Player>().creative { 0.0 } else { block.hardness / speeds.fold(1.0, f64::max) };
    seconds.max(QUICKEST_DIG)
}

fn finish_digging(world: &mut World, cell: IVec3) {
    let Block { name, hardness, .. } = world.resource::<Terrain>().block(cell).clone();
    let dug = dig(&mut world.resource_mut(), cell);
    let is_hard = !taken_over(world, Deed::Dug { cell, block: &name }) && hardness > 0.0;
    if world.resource::<Player>().creative {
        return;
    }
    world.resource_scope(|world, inventory: Mut<Inventory>| {
        let Inventory { slots, selected, .. } = inventory.into_inner();
        if let Some(tool) = slots[*selected].as_mut().filter(|_| is_hard) {
            let uses = world.resource::<Content>().items.get(&tool.name).map_or(0, |item| item.uses);
            if !wear::use_once(tool, uses) {
                wear::replace_broken(&mut slots[*selected]);
            }
        }
    });
    dug.into_iter().for_each(|stack| give(world, stack));
}

/// Builds with the wielded block against what is pointed at.
pub fn place(world: &mut World) -> Result<(), String> {
    let Some(Pointed::Block(at)) = look(world) else { return Ok(()) };
    let (inventory, terrain) = (world.resource::<Inventory>(), world.resource::<Terrain>());
    let Some(stack) = inventory.wielded() else { return Ok(()) };
    // A placeholder is no item of the content, and can still be put back.
    let item = world.resource::<Content>().items.get(&stack.name);
    let Some(block) = item.map_or_else(|| terrain.blocks.id(&stack.name).ok(), |item| item.block) else {
        return Ok(());
    };
    let kind = &terrain.blocks[block];
    if kind.shape == BlockShape::Dart && !world.resource::<Settings>().allow_arrow_placing {
        return Ok(());
    }
    let (cell, facing) =
        if terrain.blocks[at.block].gives_way() { (at.cell, IVec3::Y) } else { (at.cell + at.normal, at.normal) };
    let is_solid = |side| terrain.block(cell + side).is_solid();
    let is_held = if kind.on_wall.is_some() { is_solid(-facing) } else { support(&kind.shape, is_solid).is_some() };
    if kind.needs_support() && !is_held {
        return Err(format!("{} needs something to stand on.", kind.label));
    }
    let (slot, over) = (inventory.selected, terrain.block(cell).name.clone());
    may_change(world, cell)?;
    build(world, block, cell, facing)?;
    if !world.resource::<Player>().creative {
        world.resource_mut::<Inventory>().take(slot, 1);
    }
    taken_over(world, Deed::Built { cell, over: &over });
    Ok(())
}
