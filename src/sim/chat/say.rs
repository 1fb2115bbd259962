//! Tells what kind of line was said, and passes it on.

use bevy::prelude::*;

use super::command::RunCommand;
use crate::{
    data::{palette, scene::action::Say, text::words},
    sim::{
        actor::Actors,
        hooks::{PlayerAction, TakesOver},
        intent::Intent,
        journal::{Event, Journal},
        thrower::Obey,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(say);
}

fn say(intent: On<Intent<Say>>, actors: Actors, mut journal: Journal, mut commands: Commands) {
    let (line, by) = (words::trim(&intent.line), actors.name(intent.actor));
    let Some(slashed) = line.strip_prefix('/') else {
        return match line.contains('%') {
            true => commands.trigger(Obey { line: line.to_owned(), by }),
            false => journal.note(Event::Say { text: line.to_owned(), by }),
        };
    };
    let (name, rest) = slashed.split_once(char::is_whitespace).unwrap_or((slashed, ""));
    if name.parse() == Ok(palette::CHANNEL) {
        return commands.trigger(Obey { line: rest.to_owned(), by });
    }
    let command = RunCommand { actor: intent.actor, name: name.to_owned(), rest: words::trim(rest).to_owned() };
    let action = PlayerAction::Command { name: command.name.clone(), rest: command.rest.clone() };
    TakesOver(intent.actor, action).otherwise(&mut commands, command);
}
