//! A crafting recipe: what it makes, and from what.

use serde::{Deserialize, Serialize};

use crate::data::{Name, item_stack::ItemStack};

pub(super) const SIDE: usize = 3;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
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
