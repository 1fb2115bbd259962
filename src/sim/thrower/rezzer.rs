//! A Rezzer throws a copy of a stored prop in its own place.

use bevy::prelude::*;

use super::{
    Agenda, Thrown,
    agenda::Task,
    launch::{self, Cause},
    state::Performer,
    target::{pose_of, resolve},
    tasks::after,
};
use crate::{
    data::thrower::{Rezzer, Target},
    sim::{
        clock::DT,
        journal::Notes,
        physics::Passes,
        prop::{Absence, Prop, Shelf, Stance, copy_name, spawn},
    },
};

const TEMPORARY_SECONDS: f32 = 60.0;

pub(super) fn rez(world: &mut World, performer: &Performer, rezzer: &Rezzer) -> Result<(), String> {
    let failed = |cause: String| format!("{} made no copy: {cause}.", performer.name);
    let stored = world.resource::<Shelf>().find(&rezzer.copy).filter(|(_, (_, why))| *why == Absence::Stored);
    let (_, (Prop { pattern, .. }, _)) =
        stored.ok_or_else(|| failed(format!("there is no stored prop `{}`", rezzer.copy)))?;
    let pattern = pattern.clone();
    let source = match &rezzer.at {
        Some(name) => resolve(world, &Target::Prop(name.clone()), Vec3::ZERO).map_err(failed)?,
        None => performer.name.clone(),
    };
    let home = pose_of(world, &source).unwrap_or_default();
    let name = copy_name(world, &pattern.entry.name)?;
    let entity = spawn(world, name.clone(), Prop { pattern: pattern.clone(), home });
    performer.log(world, format_args!("made {name}"));

    let wearer = match world.get(performer.entity) {
        Some(Stance::Worn { by, .. }) => Some(by.clone()),
        _ => None,
    };
    world.entity_mut(entity).insert(Passes { leaving: wearer, ..default() });
    after(world, rezzer.hide_after, &performer.name, Task::Show { link: None, shown: false });
    if pattern.thrower.temporary {
        after(world, TEMPORARY_SECONDS, &name, Task::Expire);
    }
    let copy = Performer { entity, name, thrower: pattern.thrower.clone() };
    let thrown = match copy.thrower.throw_on_rez {
        // Waiting a tick keeps a Rezzer that copies itself from hanging this one.
        Some(number) if copy.thrower.rezzer.is_some() => {
            let due = world.now().after(DT);
            world.resource_mut::<Agenda>().add(due, &copy.name, Task::Send(format!("{}%throw{number}", copy.name)));
            Ok(())
        }
        Some(number) => launch::start(world, &copy, number, Cause::Command),
        None => Ok(()),
    };
    if let Ok((mut passes, flight)) =
        world.entity_mut(entity).get_components_mut::<(&mut Passes, Option<&mut Thrown>)>()
    {
        passes.through.extend([source, performer.name.clone()]);
        flight.into_iter().for_each(|mut flight| flight.made_at = Some(home.translation));
    }
    thrown
}
