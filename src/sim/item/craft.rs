//! Crafts once from what the inventory holds.

use bevy::prelude::*;

use super::{Inventory, give};
use crate::data::{Name, content::Content, settings::Settings};

pub fn craft(world: &mut World, grid: &[Name]) -> Result<(), String> {
    let content = world.resource::<Content>();
    let recipe = content.recipe_for(grid).filter(|it| content.is_enabled(&it.makes.name, world.resource::<Settings>()));
    let made = recipe.ok_or("That makes nothing.")?.makes.clone();
    let mut after = world.resource::<Inventory>().clone();
    for name in grid.iter().filter(|name| !name.is_empty()) {
        // From the last slot, so that the hotbar is the last to be emptied.
        let slot = after.slots.iter().rposition(|slot| slot.as_ref().is_some_and(|stack| stack.name == *name));
        let label = || content.item(name).map_or(&**name, |item| &item.label);
        after.take(slot.ok_or_else(|| format!("You do not have enough {}.", label()))?, 1);
    }
    world.insert_resource(after);
    give(world, made);
    Ok(())
}
