//! Which recipe a grid of items spells.

use super::{Content, Recipe, recipe::SIDE};
use crate::data::Name;

/// The same cells, moved into the top left corner.
fn cornered<'a>(cells: impl Iterator<Item = (usize, &'a str)> + Clone) -> impl Iterator<Item = (usize, &'a str)> {
    let left = cells.clone().map(|(at, _)| at % SIDE).min().unwrap_or(0);
    let top = cells.clone().map(|(at, _)| at / SIDE).min().unwrap_or(0);
    cells.map(move |(at, name)| (at - top * SIDE - left, name))
}

impl Content {
    /// Whether `item` serves where a recipe asks for `ingredient`.
    pub fn serves_as(&self, item: &str, ingredient: &str) -> bool {
        match ingredient.strip_prefix("group:") {
            Some(group) => self.items.get(item).is_some_and(|item| item.groups.iter().any(|own| own == group)),
            None => item == ingredient,
        }
    }

    /// Whether each ingredient can have an item of its own.
    fn can_pair(&self, ingredients: &[&str], items: &[&str]) -> bool {
        let Some((first, rest)) = ingredients.split_first() else { return true };
        let mut fitting = (0..items.len())
            .filter(|&index| self.serves_as(items[index], first) && !items[..index].contains(&items[index]));
        fitting.any(|index| self.can_pair(rest, &[&items[..index], &items[index + 1..]].concat()))
    }

    /// A pattern may stand anywhere in the grid. Of two recipes that fit, the later wins.
    pub fn recipe_for(&self, grid: &[Name]) -> Option<&Recipe> {
        let filled = grid.iter().map(|name| &**name).enumerate().filter(|(_, name)| !name.is_empty());
        let laid: Vec<_> = cornered(filled).collect();
        self.recipes.iter().rev().find(|recipe| {
            if recipe.shapeless {
                let wanted: Vec<_> = recipe.cells().map(|(_, ingredient)| ingredient).collect();
                let items: Vec<_> = laid.iter().map(|&(_, item)| item).collect();
                return wanted.len() == items.len() && self.can_pair(&wanted, &items);
            }
            recipe.cells().count() == laid.len()
                && cornered(recipe.cells())
                    .zip(&laid)
                    .all(|((place, ingredient), &(at, item))| place == at && self.serves_as(item, ingredient))
        })
    }
}
