//! Everything that the player can do. Devices, scenes and replays all speak in these.

use std::sync::Arc;

use bevy::math::{DVec3, IVec3};
use serde::{Deserialize, Serialize};

use super::{DummyEntry, HOTBAR_SLOTS, PropEntry, SLOTS};
use crate::data::{
    Name,
    content::{Arrow, Bow, Content},
    item_stack::ItemStack,
    limits,
    palette::{Command, Order},
    settings::{Setting, Settings},
    text::{Place, Problems, Refused, Source},
    thrower::Thrower,
};

/// Slots are counted from 1.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Cue {
    Look(DVec3),
    /// Ahead and to the right, each from -1 to 1, until the next `Walk`.
    Walk(f64, f64),
    Jump(bool),
    Sneak(bool),
    Sprint(bool),
    Fly(bool),
    Select(usize),
    /// A click: the use button goes down and comes up at once.
    Use,
    Hold(bool),
    /// A click of the place button.
    Place,
    HoldPlace(bool),
    /// Picks up the prop that is looked at, or lets go of the one that is carried.
    Grab,
    /// Drops up to this many of the wielded stack.
    Drop(u16),
    Move(usize, usize),
    /// Moves up to this many from one slot to another.
    MoveSome(usize, usize, u16),
    /// In creative mode, makes the stack of this item string.
    Take(ItemStack),
    /// In creative mode, empties a slot.
    Discard(usize),
    Craft(Vec<Name>),
    Say(String),
    /// A setting's key and its new value.
    Set(String, String),
    /// Sets every cell of a box, as a scene's `fill` does.
    Fill {
        from: IVec3,
        to: IVec3,
        block: Name,
    },
    Volley {
        item: Name,
        count: u64,
        from: DVec3,
        to: DVec3,
        velocity: DVec3,
    },
    Report,
    /// Adds a prop, or replaces what has its name.
    Put(Box<PropEntry>),
    PutDummy(Box<DummyEntry>),
    /// Deletes a prop or a dummy for good.
    Remove(Name),
    /// Gives a prop another thrower.
    Equip(Name, Arc<Thrower>),
    /// Defines a bow, or defines it anew.
    Bow(Name, Arc<Bow>),
    Arrow(Name, Arc<Arrow>),
    /// Puts every prop and dummy back as it was placed.
    Rebuild,
    /// Lets the cues before it take effect with no time passing, as edits do in a paused game.
    Still,
}

impl Cue {
    pub fn read(mut source: Source, content: &Content, problems: &mut Problems) -> Result<Self, Refused> {
        let cue: Self = source.parse_ron(problems)?;
        problems.strictly(|problems| cue.check(content, source.root(), problems))?;
        Ok(cue)
    }

    /// False for what only an editor or a cheat does, which forfeits a challenge.
    pub fn is_fair_play(&self) -> bool {
        match self {
            Self::Say(line) if line.contains('%') => {
                let order = Order::parse(line.trim().trim_start_matches("/66"));
                order.is_ok_and(|order| matches!(order.command, Command::Throw(_)))
            }
            Self::Say(line) => !line.trim().starts_with('/') || line.trim().starts_with("/help"),
            Self::Set(key, _) => !Setting::find(key).is_ok_and(Setting::is_rule),
            Self::Fill { .. } | Self::Volley { .. } | Self::Put(_) | Self::PutDummy(_) | Self::Remove(_) => false,
            Self::Equip(..) | Self::Bow(..) | Self::Arrow(..) | Self::Rebuild => false,
            _ => true,
        }
    }

    pub(super) fn check_list(cues: &[(f64, Self)], content: &Content, place: Place, problems: &mut Problems) {
        for (index, (time, cue)) in cues.iter().enumerate() {
            place.index(index).limit(problems, [*time], limits::SECONDS);
            cue.check(content, place.index(index).index(1), problems);
        }
    }

    pub(super) fn check(&self, content: &Content, place: Place, problems: &mut Problems) {
        let slots = |problems: &mut Problems, slots: &[usize], last: usize| {
            place.limit(problems, slots.iter().map(|&slot| slot as f64), 1.0..=last as f64);
        };
        match self {
            Self::Look(direction) if direction.try_normalize().is_none() => {
                place.error(problems, "`Look` needs a direction that is finite and not zero");
            }
            Self::Walk(ahead, right) => place.limit(problems, [*ahead, *right], -1.0..=1.0),
            Self::Select(slot) => slots(problems, &[*slot], HOTBAR_SLOTS),
            Self::Discard(slot) => slots(problems, &[*slot], SLOTS),
            Self::Move(from, to) | Self::MoveSome(from, to, _) => slots(problems, &[*from, *to], SLOTS),
            Self::Take(stack) => place.require(problems, content.item(&stack.name)),
            Self::Craft(grid) if grid.len() != 9 => place.error(problems, "`Craft` takes nine item names, row by row"),
            Self::Craft(grid) => {
                grid.iter()
                    .filter(|name| !name.is_empty())
                    .for_each(|name| place.require(problems, content.item(name)));
            }
            Self::Say(line) => place.limit_count(problems, line.len(), limits::CHAT_BYTES),
            Self::Set(key, value) => place.require(problems, Settings::default().set(key, value)),
            Self::Fill { from, to, block } => {
                place.require(problems, content.blocks.id(block));
                place.require(problems, limits::edit(*from, *to));
            }
            Self::Volley { item, count, from, to, velocity } => {
                place.field("item").require(problems, content.item(item));
                place.field("count").limit(problems, [*count as f64], 0.0..=limits::PROJECTILES as f64);
                place.field("from").limit(problems, from.to_array(), limits::COORDINATE);
                place.field("to").limit(problems, to.to_array(), limits::COORDINATE);
                place.field("velocity").limit(problems, velocity.to_array(), limits::ARROW_SPEED);
            }
            Self::Put(entry) if entry.needs_files() => {
                place.error(problems, "a cue reads no files: spell the thrower out as `throwing`");
            }
            Self::Put(entry) => entry.check(place.index(0), problems),
            Self::PutDummy(entry) => entry.check(place.index(0), problems),
            Self::Equip(_, thrower) => thrower.check(place.index(1), problems),
            Self::Bow(_, bow) => bow.check(place.index(1), problems),
            Self::Arrow(_, arrow) => arrow.check(&content.blocks, place.index(1), problems),
            _ => {}
        }
    }
}
