//! What an arrow does where it hits.

use bevy::prelude::*;

use super::{
    explosion::explode,
    sweep::{Impact, Obstacle},
};
use crate::{
    data::{
        content::{Arrow, Effect, Targets},
        item_stack::ItemStack,
        settings::Settings,
    },
    sim::{
        cast::Called,
        figure::{Punch, punch},
        hooks,
        item::scatter,
        player::{build, dig, move_to, room_near},
        spectacle::Puppet,
        world::{Terrain, cell_at},
    },
};

/// A hit works if any of the arrow's effects happens, or if it sticks. An error says why it failed.
pub(super) fn apply(
    world: &mut World,
    arrow: &Arrow,
    impact: &Impact,
    cargo: &mut Option<ItemStack>,
) -> Result<(), String> {
    let struck = match impact.on {
        Obstacle::Block(struck) => struck.cell,
        _ => cell_at(impact.pos),
    };
    let may_change =
        |world: &mut World, cell| if arrow.allow_protected { Ok(()) } else { hooks::may_change(world, cell) };
    may_change(world, struck)?;
    let is_block = matches!(impact.on, Obstacle::Block(_));
    let effects = if is_block && arrow.target == Targets::Objects { &[] } else { &*arrow.effects };
    if effects.iter().any(|effect| matches!(effect, Effect::Place(_))) {
        may_change(world, cell_before(impact))?;
    }

    let mut outcome =
        if arrow.sticks || arrow.effects.is_empty() { Ok(()) } else { Err("The arrow had no effect.".to_owned()) };
    for effect in effects {
        let result = match (effect, impact.on) {
            (Effect::Damage { groups, interval }, Obstacle::Body { entity, .. }) => {
                let blow = Punch { groups, interval: *interval, t: impact.t };
                let puppet = world.get::<Called>(entity).filter(|_| world.get::<Puppet>(entity).is_some()).cloned();
                let is_hurt = match puppet.zip(hooks::hooks(world)) {
                    Some((name, hooks)) => hooks.punch(world, &name, groups),
                    None => punch(world, entity, &blow),
                };
                if is_hurt { Ok(()) } else { continue }
            }
            (Effect::Dig | Effect::Remove, Obstacle::Block(_)) => {
                let dug = dig(&mut world.resource_mut(), struck);
                scatter(world, dug.into_iter().filter(|_| *effect == Effect::Dig), struck.as_dvec3());
                Ok(())
            }
            (Effect::Damage { .. } | Effect::Dig | Effect::Remove, _) => continue,
            (Effect::Place(name), _) => {
                let facing = if is_block { impact.normal().as_ivec3() } else { IVec3::Y };
                world
                    .resource::<Terrain>()
                    .blocks
                    .id(name)
                    .and_then(|block| build(world, block, cell_before(impact), facing))
            }
            (Effect::Teleport, _) => teleport(world, impact),
            (Effect::Deliver, _) => {
                scatter(world, cargo.take(), impact.outside());
                Ok(())
            }
            (&Effect::Explode { radius, push, damage }, _) => {
                explode(world, impact, radius, push, damage, &may_change);
                Ok(())
            }
        };
        outcome = outcome.or(result);
    }
    outcome
}

/// The cell on the struck face. Beside a prop or a figure, it is the first that is wholly clear of it.
fn cell_before(impact: &Impact) -> IVec3 {
    match impact.on {
        Obstacle::Block(struck) => struck.cell + struck.normal,
        _ => cell_at(impact.pos + impact.normal() * 0.999),
    }
}

fn teleport(world: &mut World, impact: &Impact) -> Result<(), String> {
    let room = world.run_system_cached_with(room_near, (impact.pos, impact.normal())).ok().flatten();
    let feet = room.ok_or("There is no room to stand there.")?;
    if !world.resource::<Settings>().allow_teleport_in_protected {
        [0.5, 1.5].into_iter().try_for_each(|up| hooks::may_change(world, cell_at(feet.with_y(feet.y + up))))?;
    }
    move_to(world, feet);
    Ok(())
}
