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
        let mut uses = vec![None; items.len()];
        ingredients.iter().all(|ingredient| self.pair(ingredient, items, &mut uses, &mut vec![false; items.len()]))
    }

    /// Finds the ingredient an item, moving earlier ones to others if it must. Each item is tried once, so no recipe
    /// makes this slow.
    fn pair<'a>(&self, ingredient: &'a str, items: &[&str], uses: &mut [Option<&'a str>], tried: &mut [bool]) -> bool {
        for (index, item) in items.iter().enumerate() {
            if tried[index] || !self.serves_as(item, ingredient) {
                continue;
            }
            tried[index] = true;
            let earlier = uses[index];
            if earlier.is_none_or(|earlier| self.pair(earlier, items, uses, tried)) {
                uses[index] = Some(ingredient);
                return true;
            }
        }
        false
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
