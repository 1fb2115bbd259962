//! Lines of chat: palette commands, and the commands that start with a slash.

use bevy::{math::DVec3, prelude::*};

use super::{
    figure::{Player, player_figure},
    hooks::{Deed, taken_over},
    item::{Inventory, give},
    journal::{Event, Notes},
    player::move_to,
    thrower,
    world::{Hour, Protection, Terrain, cell_at},
};
use crate::data::{
    content::Content,
    item_stack::ItemStack,
    limits, palette,
    scene::{Area, PLAYER_NAME},
    settings::{Setting, Settings},
    text::words,
};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(ChatCommands(BUILT_IN.to_vec()));
}

/// Both the answer and the refusal are said to the player.
pub type Answer = Result<String, String>;

#[derive(Clone, Copy)]
pub struct ChatCommand {
    pub name: &'static str,
    pub usage: &'static str,
    pub help: &'static str,
    pub run: fn(&mut World, &str) -> Answer,
}

/// Higher layers add the commands that need files.
#[derive(Resource, Deref, DerefMut)]
pub struct ChatCommands(Vec<ChatCommand>);

const fn command(
    name: &'static str,
    usage: &'static str,
    help: &'static str,
    run: fn(&mut World, &str) -> Answer,
) -> ChatCommand {
    ChatCommand { name, usage, help, run }
}

const BUILT_IN: [ChatCommand; 11] = [
    command("help", "[COMMAND]", "Lists the commands, or explains one.", help),
    command("giveme", "ITEM [COUNT [WEAR]]", "Gives you items.", give_me),
    command("clear", "", "Empties your inventory.", clear),
    command("teleport", "X,Y,Z", "Puts your feet there. ~ is where you are, and ~5 is 5 further.", teleport),
    command("set", "KEY [VALUE]", "Shows a setting, or changes it.", set),
    command("creative", "on|off", "Switches between creative and survival mode.", creative),
    command("time", "HOUR", "Sets the time of day, from 0 to 24.", time),
    command("fill", "X,Y,Z X,Y,Z BLOCK", "Sets every block of a box.", fill),
    command("protect", "X,Y,Z X,Y,Z [OWNER]", "Protects a box from all but its owner.", protect),
    command("unprotect", "NUMBER", "Removes a protected area.", unprotect),
    command("areas", "", "Lists the protected areas.", areas),
];

pub(super) fn say(world: &mut World, line: &str) -> Result<(), String> {
    let line = words::trim(line);
    let Some(slashed) = line.strip_prefix('/') else {
        match line.contains('%') {
            true => thrower::obey(world, line),
            false => world.note(Event::Say { text: line.to_owned() }),
        }
        return Ok(());
    };
    let (name, rest) = slashed.split_once(char::is_whitespace).unwrap_or((slashed, ""));
    if name.parse() == Ok(palette::CHANNEL) {
        thrower::obey(world, rest);
        return Ok(());
    }
    if taken_over(world, Deed::Command { name, rest: words::trim(rest) }) {
        return Ok(());
    }
    let answer = (find(world, name)?.run)(world, words::trim(rest))?;
    world.tell(answer);
    Ok(())
}

fn find(world: &World, name: &str) -> Result<ChatCommand, String> {
    let commands = world.resource::<ChatCommands>();
    let found = commands.iter().find(|command| words::same_word(command.name, name)).copied();
    found.ok_or_else(|| words::unknown("command", name, commands.iter().map(|command| command.name)))
}

/// Takes a place off the front of a command's arguments. Its numbers have commas or spaces between them.
pub fn take_place(world: &World, arguments: &mut &str) -> Result<DVec3, String> {
    let is_gap = |letter: char| letter.is_whitespace() || ",()".contains(letter);
    let mut place = player_figure(world).feet;
    for coordinate in place.as_mut() {
        let rest = arguments.trim_start_matches(is_gap);
        let (word, after) = rest.split_once(is_gap).unwrap_or((rest, ""));
        *coordinate = match word.strip_prefix('~') {
            _ if word.is_empty() => return Err("A place is three numbers, such as 10,0.5,-4.".to_owned()),
            Some("") => *coordinate,
            Some(offset) => {
                words::within(*coordinate + words::number(offset, &limits::COORDINATE)?, &limits::COORDINATE)?
            }
            None => words::number(word, &limits::COORDINATE)?,
        };
        *arguments = after.trim_start_matches(is_gap);
    }
    Ok(place)
}

fn help(world: &mut World, name: &str) -> Answer {
    let explain = |it: &ChatCommand| format!("{}: {}", format!("/{} {}", it.name, it.usage).trim_end(), it.help);
    if !name.is_empty() {
        return find(world, name.trim_start_matches('/')).map(|command| explain(&command));
    }
    let palette = "NAME%throw1: Throws a prop. It also obeys show, hide, flasher, attach, reset and more.".to_owned();
    Ok(world.resource::<ChatCommands>().iter().map(explain).chain([palette]).collect::<Vec<_>>().join("\n"))
}

fn give_me(world: &mut World, text: &str) -> Answer {
    let stack = ItemStack::parse_slot(text)?.ok_or("Say which item, as in /giveme default:wood 9.")?;
    let stack = world.resource::<Content>().unaliased(stack);
    let answer = format!("You get {} × {}.", stack.count, world.resource::<Content>().item(&stack.name)?.label);
    give(world, stack);
    Ok(answer)
}

fn clear(world: &mut World, _: &str) -> Answer {
    world.resource_mut::<Inventory>().slots = default();
    Ok("Your inventory is empty.".to_owned())
}

fn teleport(world: &mut World, mut text: &str) -> Answer {
    let place = take_place(world, &mut text)?;
    if !text.is_empty() {
        return Err(format!("`{text}` is one value too many; write decimals with a point."));
    }
    move_to(world, place);
    let DVec3 { x, y, z } = player_figure(world).feet;
    Ok(format!("You are at {x:.1}, {y:.1}, {z:.1}."))
}

fn set(world: &mut World, text: &str) -> Answer {
    let (key, value) = text.split_once(|letter: char| letter.is_whitespace() || letter == '=').unwrap_or((text, ""));
    let mut settings = world.resource_mut::<Settings>();
    let setting = match words::trim(words::trim(value).trim_start_matches('=')) {
        "" => Setting::find(key)?,
        value => settings.set(key, value)?,
    };
    Ok(format!("{} = {}", setting.key, setting.text(&settings)))
}

fn creative(world: &mut World, text: &str) -> Answer {
    let mut player = world.resource_mut::<Player>();
    player.creative = if text.is_empty() { !player.creative } else { words::switch(text)? };
    player.flying &= player.creative;
    Ok(format!("You are in {} mode.", if player.creative { "creative" } else { "survival" }))
}

fn time(world: &mut World, text: &str) -> Answer {
    let hour = words::number(text, &(0.0..=24.0))?;
    world.insert_resource(Hour(hour));
    Ok(format!("It is {:02}:{:02}.", hour as u32, (hour.fract() * 60.0) as u32))
}

fn fill(world: &mut World, mut text: &str) -> Answer {
    let (from, to) = (cell_at(take_place(world, &mut text)?), cell_at(take_place(world, &mut text)?));
    limits::edit(from, to)?;
    let mut terrain = world.resource_mut::<Terrain>();
    let block = terrain.blocks.id(text)?;
    terrain.fill(from, to, block);
    Ok(format!("Filled {from} to {to}."))
}

fn protect(world: &mut World, mut text: &str) -> Answer {
    let (from, to) = (cell_at(take_place(world, &mut text)?), cell_at(take_place(world, &mut text)?));
    let owner = if text.is_empty() { PLAYER_NAME } else { text };
    let areas = &mut world.resource_mut::<Protection>().into_inner().0;
    areas.push(Area { from, to, owner: owner.into() });
    Ok(format!("Area {} is protected for {owner}.", areas.len()))
}

fn unprotect(world: &mut World, text: &str) -> Answer {
    let areas = &mut world.resource_mut::<Protection>().into_inner().0;
    let number = text.parse().ok().filter(|number| (1..=areas.len()).contains(number));
    let area = areas.remove(number.ok_or("Give the number of an area, which /areas lists.")? - 1);
    Ok(format!("The area of {} is no longer protected.", area.owner))
}

fn areas(world: &mut World, _: &str) -> Answer {
    let areas = world.resource::<Protection>().0.iter().zip(1..);
    let lines: Vec<_> =
        areas.map(|(area, number)| format!("{number}: {} to {}, {}", area.from, area.to, area.owner)).collect();
    Ok(if lines.is_empty() { "No area is protected.".to_owned() } else { lines.join("\n") })
}
