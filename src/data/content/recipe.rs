//! Crafting recipes, and which one a grid of items spells.

use serde::Deserialize;

use super::Content;
use crate::data::{Name, item_stack::ItemStack};

const SIDE: usize = 3;

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    pub makes: ItemStack,
    /// Up to three rows of up to three item names, `group:NAME` or `""`.
    pub rows: Vec<Vec<Name>>,
    /// The ingredients may lie anywhere.
    #[serde(default)]
    pub shapeless: bool,
}

impl Recipe {
    pub(super) fn new(makes: ItemStack, rows: &[[&str; SIDE]]) -> Self {
        Self { makes, rows: rows.iter().map(|row| row.map(Name::from).to_vec()).collect(), shapeless: false }
    }

    pub fn fits_the_grid(&self) -> bool {
        self.rows.len() <= SIDE && self.rows.iter().all(|row| row.len() <= SIDE) && self.cells().next().is_some()
    }

    /// Each ingredient with its place in the grid, counted row by row.
    pub fn cells(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let rows = self.rows.iter().enumerate();
        let cells = rows.flat_map(|(y, row)| row.iter().enumerate().map(move |(x, name)| (y * SIDE + x, &**name)));
        cells.filter(|(_, name)| !name.is_empty())
    }
}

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
                let (wanted, items): (Vec<_>, Vec<_>) =
                    (recipe.cells().map(|it| it.1).collect(), laid.iter().map(|it| it.1).collect());
                return wanted.len() == items.len() && self.can_pair(&wanted, &items);
            }
            recipe.cells().count() == laid.len()
                && cornered(recipe.cells())
                    .zip(&laid)
                    .all(|((place, ingredient), &(at, item))| place == at && self.serves_as(item, ingredient))
        })
    }
}
