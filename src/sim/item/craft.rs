//! Crafts once from what the inventory holds.

use bevy::prelude::*;

use super::{give::Give, inventory::Inventory};
use crate::{
    data::{content::Content, scene::action::Craft, settings::Settings},
    sim::{
        intent::{AddRule, Intent},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_rule(craft);
}

fn craft(
    intent: On<Intent<Craft>>,
    mut inventories: Query<&mut Inventory>,
    content: Res<Content>,
    settings: Res<Settings>,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let mut inventory = inventories.get_mut(intent.actor)?;
    let recipe = content.recipe_for(&intent.grid).filter(|recipe| content.is_enabled(&recipe.makes.name, &settings));
    let made = recipe.ok_or(Refusal::NoRecipe)?.makes.clone();
    let mut after = inventory.clone();
    for name in intent.grid.iter().filter(|name| !name.is_empty()) {
        // From the last slot, so that the hotbar is the last to be emptied.
        let Some(slot) = after.slots.iter().rposition(|slot| slot.as_ref().is_some_and(|it| it.name == *name)) else {
            let label = content.item(name).map_or(&**name, |item| &item.label);
            return Err(Refusal::TooFew { item: label.to_owned() });
        };
        after.take(slot, 1);
    }
    *inventory = after;
    commands.trigger(Give { player: intent.actor, stack: made });
    Ok(())
}
