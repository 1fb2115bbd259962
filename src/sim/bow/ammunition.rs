//! What a bow would shoot, or why it cannot.

use crate::{
    data::{
        content::{Bow, Content},
        scene::SLOTS,
        settings::Settings,
    },
    sim::item::Inventory,
};

/// The slot that the wielded bow takes its shot from.
pub fn find_ammunition(
    bow: &Bow,
    inventory: &Inventory,
    content: &Content,
    settings: &Settings,
) -> Result<usize, String> {
    let next = inventory.selected + 1;
    if bow.throw_itself {
        return Ok(inventory.selected);
    }
    if bow.asks_first {
        return Ok(next);
    }
    if bow.throws_stacks {
        return inventory.get(next).map(|_| next).ok_or_else(|| "Put something to throw in the next slot.".to_owned());
    }
    let arrow_in = |slot| {
        let stack = inventory.get(slot).filter(|stack| content.bow(&stack.name).is_none())?;
        Some((slot, &stack.name, content.arrow(&stack.name)?))
    };
    let anywhere = (0..SLOTS).filter(|_| settings.arrows_from_anywhere).filter_map(arrow_in);
    let found = arrow_in(next).or_else(|| anywhere.into_iter().find(|(_, name, _)| content.is_enabled(name, settings)));
    match found.ok_or("No arrows: put them in the slot after the bow.")? {
        (_, name, arrow) if !content.is_enabled(name, settings) => {
            Err(format!("{} is switched off in the settings.", arrow.label))
        }
        (slot, _, arrow)
            if arrow.carries_cargo() && (inventory.get(slot + 1).is_none() || slot + 1 == inventory.selected) =>
        {
            Err("Put something to deliver in the slot after the arrows.".to_owned())
        }
        (slot, ..) => Ok(slot),
    }
}
