//! Carries out what the player asks for. Keys, panels, chat and a scene's cues all come this way.

use bevy::{math::DVec2, prelude::*};

use super::{
    bow, chat, editing,
    figure::{Figure, Player},
    hooks::{Deed, taken_over},
    item::{self, Inventory},
    journal::{Event, Notes},
    player, projectile, prop, report,
    step::{Pace, Step},
    thrower,
    world::Terrain,
};
use crate::data::{content::Content, scene::Cue, settings::Settings};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Intents>().init_resource::<Done>().add_systems(FixedUpdate, carry_out.in_set(Step::Intent));
}

/// What will be done, in this order, at the start of the next tick.
#[derive(Resource, Debug, Default, Deref, DerefMut)]
pub struct Intents(Vec<Cue>);

/// What was done at the start of this tick.
#[derive(Resource, Debug, Default, Deref)]
pub struct Done(Vec<Cue>);

fn carry_out(world: &mut World) {
    let mut waiting = world.resource_mut::<Intents>();
    let still = waiting.iter().position(|cue| matches!(cue, Cue::Still));
    let count = still.map_or(waiting.len(), |index| index + 1);
    let cues: Vec<_> = waiting.drain(..count).collect();
    *world.resource_mut() = if still.is_some() { Pace::Held } else { Pace::Running };
    world.resource_mut::<Done>().0.clone_from(&cues);
    for cue in cues {
        if let Err(reason) = act(world, cue) {
            world.tell(reason);
        }
        bow::cancel_if_put_away(world);
    }
}

/// An error is the game's answer to the player.
fn act(world: &mut World, cue: Cue) -> Result<(), String> {
    let mut player = world.resource_mut::<Player>();
    let (body, is_creative) = (player.figure, player.creative);
    match cue {
        Cue::Walk(ahead, right) => player.controls.walk = DVec2::new(ahead, right),
        Cue::Jump(is_held) => player.controls.jump = is_held,
        Cue::Sneak(is_held) => player.controls.sneak = is_held,
        Cue::Sprint(is_held) => player.controls.sprint = is_held,
        Cue::Fly(true) | Cue::Take(_) | Cue::Discard(_) if !is_creative => {
            return Err("That needs creative mode: say /creative on.".to_owned());
        }
        Cue::Fly(is_on) => player.flying = is_on,
        Cue::Look(direction) => {
            if let Some(mut figure) = world.get_mut::<Figure>(body) {
                figure.look = direction.normalize_or(figure.look);
            }
        }
        Cue::Use => return hold(world, true).and(hold(world, false)),
        Cue::Hold(is_held) => hold(world, is_held)?,
        Cue::HoldPlace(false) => player.controls.placing = false,
        Cue::Place | Cue::HoldPlace(true) => {
            player.controls.placing = cue != Cue::Place;
            if !taken_over(world, Deed::Place) {
                player::place(world)?;
            }
        }
        Cue::Grab => prop::grab(world)?.into_iter().for_each(|prop| thrower::interrupt(world, prop)),
        Cue::Select(slot) => world.resource_mut::<Inventory>().selected = slot - 1,
        Cue::Drop(count) => {
            if !taken_over(world, Deed::Drop(count)) {
                item::toss(world, count);
            }
        }
        Cue::Move(from, to) => shift(world, from, to, u16::MAX),
        Cue::MoveSome(from, to, count) => shift(world, from, to, count),
        Cue::Take(stack) => item::give(world, stack),
        Cue::Discard(slot) => world.resource_mut::<Inventory>().slots[slot - 1] = None,
        Cue::Craft(grid) => item::craft(world, &grid)?,
        Cue::Say(line) => chat::say(world, &line)?,
        Cue::Set(key, value) => _ = world.resource_mut::<Settings>().set(&key, &value)?,
        Cue::Fill { from, to, block } => {
            let mut terrain = world.resource_mut::<Terrain>();
            let block = terrain.blocks.id(&block)?;
            terrain.fill(from, to, block);
        }
        Cue::Volley { item, count, from, to, velocity } => {
            projectile::volley(world, &item, count, (from, to), velocity)?
        }
        Cue::Put(entry) => editing::put(world, *entry)?,
        Cue::PutDummy(entry) => editing::put_dummy(world, &entry)?,
        Cue::Remove(name) => editing::remove(world, &name)?,
        Cue::Equip(name, thrower) => editing::equip(world, &name, thrower)?,
        Cue::Bow(name, bow) => editing::define(world, |content| content.add_bow(&name, &bow))?,
        Cue::Arrow(name, arrow) => editing::define(world, |content| content.add_arrow(&name, &arrow))?,
        Cue::Rebuild => editing::rebuild(world),
        Cue::Still => {}
        Cue::Report => {
            let report = world.run_system_cached(report::gather).map_err(|error| error.to_string())?;
            world.note(Event::Report(Box::new(report)));
        }
    }
    Ok(())
}

/// The use button throws what is carried, or else works the wielded bow, or else strikes.
fn hold(world: &mut World, is_held: bool) -> Result<(), String> {
    let controls = &mut world.resource_mut::<Player>().into_inner().controls;
    (controls.holding, controls.using) = (is_held, false);
    if !is_held {
        return bow::release(world);
    }
    if let Some(prop) = prop::carried(world) {
        return thrower::throw_by_hand(world, prop);
    }
    if taken_over(world, Deed::Use) {
        return Ok(());
    }
    bow::press(world).unwrap_or_else(|| {
        world.resource_mut::<Player>().controls.using = true;
        player::strike(world)
    })
}

fn shift(world: &mut World, from: usize, to: usize, count: u16) {
    world.resource_scope(|world, mut inventory: Mut<Inventory>| {
        inventory.shift(from - 1, to - 1, count, world.resource::<Content>());
    });
}
