//! Obeys palette commands.

use bevy::prelude::*;

use super::{agenda::Task, home, launch, state::Performer, target::find_prop, tasks::after};
use crate::{
    data::{
        palette::{Command, Order},
        scene::{PLAYER_NAME, PropEntry},
        text::words,
    },
    sim::{
        cast::Cast,
        journal::Notes,
        prop::{Absence, Looks, Prop, Shelf, shelve, wear},
    },
};

/// Runs one `NAME%command%arguments` line. What is wrong with it is answered in chat.
pub fn obey(world: &mut World, line: &str) {
    if let Err(answer) = Order::parse(line).and_then(|order| carry_out(world, order)) {
        world.tell(answer);
    }
}

fn carry_out(world: &mut World, Order { prop, command }: Order) -> Result<(), String> {
    let entity = addressee(world, prop, &command)?;
    let (Some(performer), Some(prop)) = (Performer::of(world, entity), world.get::<Prop>(entity)) else {
        return Ok(());
    };
    let (pattern, t) = (prop.pattern.clone(), world.now().seconds());
    let mut restyle =
        |change: &dyn Fn(&mut Looks)| world.get_mut(entity).into_iter().for_each(|mut it| change(&mut it));
    match command {
        Command::Throw(number) => launch::command(world, &performer, number)?,
        Command::Show { shown, link, delay } => {
            after(world, delay, &performer.name, Task::Show { link: find_link(&pattern.entry, link)?, shown });
        }
        Command::Fade { shown, link, seconds } => {
            let link = find_link(&pattern.entry, link)?;
            restyle(&|looks| looks.fade(link, shown, seconds, t));
        }
        Command::Flash(flasher) => restyle(&|looks| looks.flasher = flasher.map(|flasher| (flasher, t))),
        Command::Attach(point) => {
            launch::interrupt(world, entity);
            wear(&mut world.entity_mut(entity), PLAYER_NAME.into(), point);
        }
        Command::Detach => shelve(world, entity, Absence::Detached),
        Command::Die => _ = world.despawn(entity),
        Command::Reset => home::reset(world, entity, &performer.name),
    }
    Ok(())
}

/// `reset` and `attach` also reach a prop that was detached or broken, and bring it back.
fn addressee(world: &mut World, address: &str, command: &Command) -> Result<Entity, String> {
    if let Some(entity) = find_prop(world, address) {
        return Ok(entity);
    }
    let Some((name, why)) = world.resource::<Shelf>().find(address).map(|(name, (_, why))| (name.clone(), *why)) else {
        let props = world.resource::<Cast>().iter().filter(|&(_, entity)| world.get::<Prop>(entity).is_some());
        return Err(words::unknown("prop", address, props.map(|(name, _)| &**name)));
    };
    if why == Absence::Stored {
        return Err(format!("{name} is stored: only a Rezzer can use it."));
    }
    let returns = matches!(command, Command::Reset | Command::Attach(_));
    let entity = returns.then(|| home::bring_back(world, &name)).flatten();
    entity.ok_or_else(|| format!("{name} is out of the world. `{name}%reset` brings it back."))
}

/// The index of a link from 0, or none for all of them.
fn find_link(entry: &PropEntry, link: &str) -> Result<Option<usize>, String> {
    if words::same_word(link, "ALL") {
        return Ok(None);
    }
    let named = entry.parts.iter().position(|part| words::same_word(&part.name, link));
    match (named, link.parse::<usize>()) {
        (Some(part), _) => Ok(Some(part + 1)),
        (_, Ok(0)) if entry.parts.is_empty() => Ok(Some(0)),
        (_, Ok(number)) if (1..=entry.parts.len() + 1).contains(&number) => Ok(Some(number - 1)),
        (_, Ok(number)) => {
            Err(format!("{} has no link {number}: its links are 1 to {}.", entry.name, entry.parts.len() + 1))
        }
        _ => Ok((words::same_word(link, "ONE") || words::same_word(link, &entry.name)).then_some(0)),
    }
}
