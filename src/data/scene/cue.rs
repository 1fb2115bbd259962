//! Everything that the player can do. Devices, scenes and replays all speak in these.

use bevy::math::{DVec3, IVec3};
use serde::{Deserialize, Serialize};

use super::{HOTBAR_SLOTS, SLOTS};
use crate::data::{
    Name,
    content::Content,
    item_stack::ItemStack,
    limits,
    settings::Settings,
    text::{Place, Problems},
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
    Place,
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
}

impl Cue {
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
            _ => {}
        }
    }
}
