//! Runs a list of dispositions, for a hit or for an arrival.

use bevy::prelude::*;
use bevy_rapier3d::prelude::{Collider, Velocity};

use super::{Thrown, agenda::Task, hits::Hit, launch::interrupt, state::Performer, target::resolve, tasks::after};
use crate::{
    data::{limits, palette, scene::PLAYER_NAME, thrower::Action},
    sim::{
        journal::{Event, Notes},
        prop::{Stance, Substance, set_stance, wear},
    },
};

/// `model` is the pose that the matching actions take.
pub(super) fn run(
    world: &mut World,
    performer: &Performer,
    actions: &[Action],
    model: Option<Transform>,
    hit: Option<&Hit>,
) {
    let Performer { entity, name, .. } = performer;
    // Rapier has already moved the prop on from its hit, and one that stays should stay where it touched.
    if let Some(hit) = hit.filter(|_| actions.contains(&Action::Freeze)) {
        world.entity_mut(*entity).insert(hit.pose);
    }
    let own_words = |text: &str| if text.is_empty() { name } else { text }.to_owned();
    for action in actions {
        performer.log(world, format_args!("{action:?}"));
        match action {
            Action::Free { after: seconds } => after(world, *seconds, name, Task::Free),
            Action::Die { after: seconds } => after(world, *seconds, name, Task::Die),
            Action::Control { command, after: seconds } => after(world, *seconds, name, Task::Send(command.clone())),
            Action::RemoveFolder { name: folder, after: seconds } => {
                after(world, *seconds, name, Task::RemoveFolder(folder.clone()));
            }
            Action::Attach(point) => catch(world, performer, *point),
            Action::Say { channel, text } => say(world, *channel, own_words(text)),
            Action::SayOnLeaving { channel, text } => {
                let thrown = world.get_mut::<Thrown>(*entity).map(Mut::into_inner);
                let mut contacts = thrown.into_iter().flat_map(|thrown| thrown.touching.iter_mut().flatten());
                match contacts.find(|contact| hit.is_some_and(|hit| hit.surface == contact.with)) {
                    Some(contact) => contact.farewells.push((*channel, own_words(text))),
                    // Caught or deleted, it has left already.
                    None => say(world, *channel, own_words(text)),
                }
            }
            _ => world.get_entity_mut(*entity).into_iter().for_each(|mut prop| alter(&mut prop, action, model)),
        }
    }
}

/// The actions that touch nothing but the prop itself.
fn alter(prop: &mut EntityWorldMut, action: &Action, model: Option<Transform>) {
    type Parts<'a> =
        (&'a mut Transform, &'a mut Velocity, &'a mut Substance, Option<&'a mut Thrown>, &'a Collider, &'a Stance);
    let Ok((mut pose, mut velocity, mut substance, thrown, collider, stance)) = prop.get_components_mut::<Parts>()
    else {
        return;
    };
    match (action, model) {
        (Action::MatchPosition, Some(model)) => pose.translation = model.translation,
        (Action::MatchRotation, Some(model)) => pose.rotation = model.rotation,
        (Action::StopSpin, _) => {
            velocity.angular = Vec3::ZERO;
            thrown.into_iter().for_each(|mut thrown| thrown.steady_spin = None);
        }
        (Action::Freeze, _) if !stance.is_held() => set_stance(prop, Stance::Frozen),
        (&Action::Material { gravity, friction, density, bounce }, _) => {
            let (lightest, heaviest) = (*limits::MASS.start() as f32, *limits::MASS.end() as f32);
            let weighed = (collider.raw.mass_properties(1.0).mass() * density).clamp(lightest, heaviest);
            *substance =
                Substance { mass: if density > 0.0 { weighed } else { substance.mass }, gravity, friction, bounce };
        }
        _ => {}
    }
}

fn catch(world: &mut World, performer: &Performer, point: u8) {
    let Some(at) = world.get::<Transform>(performer.entity).map(|pose| pose.translation) else { return };
    let catcher = match &performer.thrower.receiver {
        Some(receiver) => resolve(world, &receiver.who, at).map(|name| (name, receiver.point)),
        None => Ok((PLAYER_NAME.into(), point)),
    };
    match catcher {
        Ok((name, point)) => {
            interrupt(world, performer.entity);
            wear(&mut world.entity_mut(performer.entity), name, point);
        }
        Err(cause) => world.tell(format!("{} was not caught: {cause}.", performer.name)),
    }
}

pub(super) fn say(world: &mut World, channel: i32, text: String) {
    world.note(Event::Chat { channel, text: text.clone() });
    if channel == palette::CHANNEL {
        super::command::obey(world, &text);
    }
}
