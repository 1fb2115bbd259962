//! The commands that change the world for everyone.

use bevy::prelude::*;

use super::{
    arguments::Places,
    command::{AddChatCommand, Answer, Invocation, Usage},
};
use crate::{
    data::{
        limits,
        privilege::Privilege,
        scene::Area,
        settings::{Setting, Settings},
        text::words,
    },
    sim::{
        actor::Actors,
        refusal::Refusal,
        world::{Hour, Protection, Terrain},
    },
};

const SET: Usage = Usage {
    name: "set",
    arguments: "KEY [VALUE]",
    help: "Shows a setting, or changes it.",
    needs: Some(Privilege::Server),
};
const TIME: Usage = Usage {
    name: "time",
    arguments: "HOUR",
    help: "Sets the time of day, from 0 to 24.",
    needs: Some(Privilege::SetTime),
};
const FILL: Usage = Usage {
    name: "fill",
    arguments: "X,Y,Z X,Y,Z BLOCK",
    help: "Sets every block of a box.",
    needs: Some(Privilege::Edit),
};
const PROTECT: Usage = Usage {
    name: "protect",
    arguments: "X,Y,Z X,Y,Z [OWNER]",
    help: "Protects a box from all but its owner.",
    needs: Some(Privilege::Areas),
};
const UNPROTECT: Usage =
    Usage { name: "unprotect", arguments: "NUMBER", help: "Removes a protected area.", needs: Some(Privilege::Areas) };
const AREAS: Usage = Usage { name: "areas", arguments: "", help: "Lists the protected areas.", needs: None };

pub(super) fn plugin(app: &mut App) {
    app.add_chat_command(SET, set).add_chat_command(TIME, time).add_chat_command(FILL, fill);
    app.add_chat_command(PROTECT, protect).add_chat_command(UNPROTECT, unprotect).add_chat_command(AREAS, areas);
}

fn set(In(Invocation { text, .. }): In<Invocation>, mut settings: ResMut<Settings>) -> Answer {
    let (key, value) = text.split_once(|letter: char| letter.is_whitespace() || letter == '=').unwrap_or((&text, ""));
    let setting = match words::trim(words::trim(value).trim_start_matches('=')) {
        "" => Setting::find(key)?,
        value => settings.set(key, value)?,
    };
    Ok(format!("{} = {}", setting.key, setting.text(&settings)))
}

fn time(In(Invocation { text, .. }): In<Invocation>, mut hour: ResMut<Hour>) -> Answer {
    hour.0 = words::number(&text, &(0.0..=24.0))?;
    Ok(format!("It is {:02}:{:02}.", hour.0 as u32, (hour.0.fract() * 60.0) as u32))
}

fn fill(In(Invocation { actor, text }): In<Invocation>, places: Places, mut terrain: ResMut<Terrain>) -> Answer {
    let mut rest = &*text;
    let from = places.take_cell(actor, &mut rest)?;
    let to = places.take_cell(actor, &mut rest)?;
    limits::edit(from, to)?;
    let block = terrain.blocks.id(rest)?;
    terrain.fill(from, to, block);
    Ok(format!("Filled {from} to {to}."))
}

fn protect(
    In(Invocation { actor, text }): In<Invocation>,
    places: Places,
    actors: Actors,
    mut protection: ResMut<Protection>,
) -> Answer {
    let mut rest = &*text;
    let from = places.take_cell(actor, &mut rest)?;
    let to = places.take_cell(actor, &mut rest)?;
    let owner = if rest.is_empty() { actors.name(actor).ok_or(Refusal::NeedsPlayer)? } else { rest.into() };
    protection.0.push(Area { from, to, owner: owner.clone() });
    Ok(format!("Area {} is protected for {owner}.", protection.0.len()))
}

fn unprotect(In(Invocation { text, .. }): In<Invocation>, mut protection: ResMut<Protection>) -> Answer {
    let number = text.parse().ok().filter(|number| (1..=protection.0.len()).contains(number));
    let area = protection.0.remove(number.ok_or(Refusal::NoAreaNamed)? - 1);
    Ok(format!("The area of {} is no longer protected.", area.owner))
}

fn areas(_: In<Invocation>, protection: Res<Protection>) -> Answer {
    let describe = |(number, area): (usize, &Area)| format!("{number}: {} to {}, {}", area.from, area.to, area.owner);
    let lines: Vec<_> = (1..).zip(&protection.0).map(describe).collect();
    Ok(if lines.is_empty() { "No area is protected.".to_owned() } else { lines.join("\n") })
}
