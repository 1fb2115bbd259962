//! Sends a prop back to where it was placed.

use bevy::prelude::*;

use super::{Agenda, Thrown, agenda::Task};
use crate::{
    data::Name,
    sim::{
        cast::Cast,
        prop::{Absence, Looks, Prop, Shelf, Stance, put_back, spawn},
    },
};

/// `AutoReturn`: back in place and frozen, unless it is being worn. A broken prop is mended.
pub(super) fn auto_return(world: &mut World, name: &Name) {
    let is_broken = world.resource::<Shelf>().props.get(name).is_some_and(|(_, why)| *why == Absence::Broken);
    let entity = world.resource::<Cast>().get(name).or_else(|| is_broken.then(|| bring_back(world, name)).flatten());
    let Some(entity) = entity.filter(|&entity| is_broken || !world.get::<Stance>(entity).is_some_and(Stance::is_held))
    else {
        return;
    };
    world.resource_mut::<Agenda>().cancel(name, |task| !matches!(task, Task::Expire | Task::Show { .. }));
    let placed = world.get::<Prop>(entity).map(Prop::placed_stance);
    put_back(world.entity_mut(entity).remove::<Thrown>(), placed.filter(Stance::is_held).unwrap_or(Stance::Frozen));
}

/// The `reset` command: in every way as it was placed.
pub fn reset(world: &mut World, entity: Entity, name: &Name) {
    world.resource_mut::<Agenda>().cancel(name, |task| *task != Task::Expire);
    if let Some((looks, stance)) = world.get::<Prop>(entity).map(|it| (Looks::new(&it.pattern), it.placed_stance())) {
        put_back(world.entity_mut(entity).remove::<Thrown>().insert(looks), stance);
    }
}

/// Takes a detached or broken prop off the shelf, and clears its pieces away.
pub fn bring_back(world: &mut World, name: &Name) -> Option<Entity> {
    let (prop, _) = world.resource_mut::<Shelf>().props.remove(name)?;
    let is_piece = |entity| world.get::<Prop>(entity).is_some_and(|piece| piece.pattern.entry.name == *name);
    let pieces: Vec<_> = world.resource::<Cast>().iter().map(|(_, entity)| entity).filter(|&it| is_piece(it)).collect();
    pieces.into_iter().for_each(|piece| _ = world.despawn(piece));
    Some(spawn(world, name.clone(), prop))
}

/// Cancels all that was still to happen to a prop.
pub fn forget(world: &mut World, name: &str) {
    world.resource_mut::<Agenda>().cancel(name, |_| true);
}
