//! What a bow would shoot, or why it cannot.

use crate::{
    data::{
        content::{Bow, Content},
        scene::SLOTS,
        settings::Settings,
    },
    sim::{item::Inventory, refusal::Refusal},
};

/// The slot that the wielded bow takes its shot from.
pub fn find_ammunition(
    bow: &Bow,
    inventory: &Inventory,
    content: &Content,
    settings: &Settings,
) -> Result<usize, Refusal> {
    let next = inventory.selected + 1;
    if bow.throw_itself {
        return Ok(inventory.selected);
    }
    if bow.asks_first {
        return Ok(next);
    }
    if bow.throws_stacks {
        return inventory.get(next).map(|_| next).ok_or(Refusal::NothingToThrow);
    }
    let arrow_in = |slot| {
        let stack = inventory.get(slot).filter(|stack| content.bow(&stack.name).is_none())?;
        Some((slot, &stack.name, content.arrow(&stack.name)?))
    };
    let mut anywhere = (0..SLOTS).filter(|_| settings.arrows_from_anywhere).filter_map(arrow_in);
    let found = arrow_in(next).or_else(|| anywhere.find(|(_, name, _)| content.is_enabled(name, settings)));
    let (slot, name, arrow) = found.ok_or(Refusal::NoArrows)?;
    if !content.is_enabled(name, settings) {
        return Err(Refusal::SwitchedOff { arrow: arrow.label.clone() });
    }
    let has_cargo = inventory.get(slot + 1).is_some() && slot + 1 != inventory.selected;
    if arrow.carries_cargo() && !has_cargo {
        return Err(Refusal::NothingToDeliver);
    }
    Ok(slot)
}
