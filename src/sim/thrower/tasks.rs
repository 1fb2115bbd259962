//! Carries out the agenda.

use bevy::prelude::*;
use bevy_rapier3d::prelude::Velocity;

use super::{
    Agenda, Thrown,
    agenda::Task,
    command, home,
    state::{Leg, Performer},
};
use crate::{
    data::{Name, scene::PLAYER_NAME, text::words},
    sim::{
        cast::Cast,
        journal::Notes,
        prop::{Absence, Looks, Prop, Stance, set_stance, shelve},
    },
};

/// Does a task so many seconds from now, or at once if that is less than half a tick.
pub(super) fn after(world: &mut World, seconds: f32, prop: &Name, task: Task) {
    match world.now().after(seconds) {
        due if due == world.now() => perform(world, prop, task),
        due => world.resource_mut::<Agenda>().add(due, prop, task),
    }
}

pub(super) fn run_due(world: &mut World) {
    let now = world.now();
    while let Some((prop, task)) = world.resource_mut::<Agenda>().next_due(now) {
        perform(world, &prop, task);
    }
}

fn perform(world: &mut World, name: &Name, task: Task) {
    let performer = world.resource::<Cast>().get(name).and_then(|entity| Performer::of(world, entity));
    performer.iter().for_each(|performer| performer.log(world, format_args!("{task:?}")));
    match (task, performer) {
        (Task::Send(line), _) => command::obey(world, &line),
        (Task::RemoveFolder(folder), _) => remove_folder(world, &folder, name),
        (Task::Return, _) => home::auto_return(world, name),
        (Task::Die | Task::Expire, Some(performer)) => _ = world.despawn(performer.entity),
        (task, Some(performer)) => change(world, &performer, &task),
        (_, None) => {}
    }
}

fn change(world: &mut World, performer: &Performer, task: &Task) {
    let t = world.now().seconds();
    let mut prop = world.entity_mut(performer.entity);
    let Ok((stance, mut looks, mut velocity, thrown)) =
        prop.get_components_mut::<(&Stance, &mut Looks, &mut Velocity, Option<&mut Thrown>)>()
    else {
        return;
    };
    match (task, stance, thrown) {
        (Task::Appear, ..) => looks.show(None, true, t),
        (&Task::Show { link, shown }, ..) => looks.show(link, shown, t),
        (Task::Freeze, Stance::Free, _) => set_stance(&mut prop, Stance::Frozen),
        (Task::Free, Stance::Frozen, _) => set_stance(&mut prop, Stance::Free),
        (Task::EndHover, _, Some(mut thrown)) => {
            if let Leg::Hovering { then } = thrown.leg.clone() {
                thrown.leg = Leg::Flying { target: then, then: None };
                thrown.steady_spin = thrown.steady_spin.map(|spin| -spin);
                velocity.angular *= -1.0;
            }
        }
        (Task::Slow, Stance::Free, Some(mut thrown)) if thrown.leg != Leg::Arrived => {
            let Some(matrix) = performer.thrower.matrix else { return };
            if matrix.same_arc {
                thrown.pace = matrix.slow_by.recip();
                *velocity = Velocity { linear: velocity.linear * thrown.pace, angular: velocity.angular * thrown.pace };
            } else {
                velocity.linear = thrown.launch_velocity / matrix.slow_by;
            }
            if let Some(wait) = matrix.freeze_after {
                after(world, wait, &performer.name, Task::Freeze);
            }
        }
        _ => {}
    }
}

/// The prop that asked stays, for it is usually the replacement for what goes.
fn remove_folder(world: &mut World, folder: &str, asker: &Name) {
    let is_in_it = |entity: Entity| {
        let folder_of = world.get::<Prop>(entity).and_then(|prop| prop.pattern.entry.folder.as_deref());
        let is_worn = matches!(world.get(entity), Some(Stance::Worn { by, .. }) if &**by == PLAYER_NAME);
        is_worn && folder_of.is_some_and(|own| words::same_word(own, folder))
    };
    let worn = world.resource::<Cast>().iter().filter(|&(name, entity)| name != asker && is_in_it(entity));
    for entity in worn.map(|(_, entity)| entity).collect::<Vec<_>>() {
        shelve(world, entity, Absence::Detached);
    }
}
