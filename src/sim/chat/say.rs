//! Tells what kind of line was said, and passes it on.

use bevy::prelude::*;

use super::command::RunCommand;
use crate::{
    data::{palette, privilege::Privilege, scene::action::Say, text::words},
    sim::{
        actor::Actors,
        hooks::{PlayerAction, TakesOver},
        intent::{AddRule, Intent},
        journal::{Event, Journal},
        privileges::Permissions,
        refusal::Refusal,
        thrower::Obey,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(say);
}

fn say(
    intent: On<Intent<Say>>,
    actors: Actors,
    permissions: Permissions,
    mut journal: Journal,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let (actor, line, by) = (intent.actor, words::trim(&intent.line), actors.name(intent.actor));
    let slashed = line.strip_prefix('/').map(|it| it.split_once(char::is_whitespace).unwrap_or((it, "")));
    let order = match slashed {
        Some((name, rest)) if name.parse() == Ok(palette::CHANNEL) => rest,
        Some((name, rest)) => {
            let command = RunCommand { actor, name: name.to_owned(), rest: words::trim(rest).to_owned() };
            let action = PlayerAction::Command { name: command.name.clone(), rest: command.rest.clone() };
            TakesOver(actor, action).otherwise(&mut commands, command);
            return Ok(());
        }
        None if line.contains('%') => line,
        None => {
            permissions.require(actor, Some(Privilege::Shout))?;
            journal.note(Event::Say { text: line.to_owned(), by });
            return Ok(());
        }
    };
    permissions.require(actor, Some(Privilege::Interact))?;
    commands.trigger(Obey { line: order.to_owned(), by });
    Ok(())
}
