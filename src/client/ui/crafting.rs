//! The crafting grid and the recipe book. The grid holds a pattern and no items, so nothing can be lost in it.

use bevy_egui::egui::{Color32, RichText, Ui};

use super::{belongings::Belongings, slot::receives, theme};
use crate::{
    client::language::tr,
    data::{Name, content::Recipe, item_stack::ItemStack, scene::Cue},
};

#[derive(Default)]
pub(super) struct Crafting {
    grid: [Name; 9],
}

/// For each cell, whether the inventory holds enough for it and for those before it.
fn stocked(grid: &[Name; 9], belongings: &Belongings) -> [bool; 9] {
    std::array::from_fn(|index| {
        let needed = grid[..=index].iter().filter(|name| **name == grid[index]).count();
        grid[index].is_empty() || belongings.inventory.count(&grid[index]) as usize >= needed
    })
}

/// Where a recipe asks for a group, the item of it that the player has most of.
fn lay_out(recipe: &Recipe, belongings: &Belongings) -> [Name; 9] {
    let content = belongings.icons.content;
    let mut grid = <[Name; 9]>::default();
    for (index, ingredient) in recipe.cells() {
        let members =
            content.items.keys().filter(|name| ingredient.starts_with("group:") && content.serves_as(name, ingredient));
        grid[index] =
            members.max_by_key(|name| belongings.inventory.count(name)).cloned().unwrap_or_else(|| ingredient.into());
    }
    grid
}

impl Crafting {
    /// True if the stack on the pointer was dragged here, and so is to go back.
    pub fn show_grid(
        &mut self,
        ui: &mut Ui,
        belongings: &mut Belongings,
        lifted: Option<&ItemStack>,
        cues: &mut Vec<Cue>,
    ) -> bool {
        let stocked = stocked(&self.grid, belongings);
        let mut is_dropped = false;
        ui.horizontal(|ui| {
            ui.vertical(|ui| {
                for row in 0..3 {
                    ui.horizontal(|ui| {
                        for (index, name) in self.grid.iter_mut().enumerate().skip(row * 3).take(3) {
                            let stack = (!name.is_empty()).then(|| ItemStack::new(name.clone(), 1));
                            let cell = belongings.slot(ui, &format!("Cell {}", index + 1), stack.as_ref(), false);
                            if !stocked[index] {
                                ui.painter().rect_filled(cell.rect, 5, theme::RED.gamma_multiply(0.3));
                            }
                            if receives(&cell) {
                                *name = lifted.map(|stack| stack.name.clone()).unwrap_or_default();
                                is_dropped = !cell.clicked();
                            }
                        }
                    });
                }
            });
            ui.label(RichText::new("  ➡  ").size(22.0).color(theme::FAINT));
            let made = belongings.icons.content.recipe_for(&self.grid).map(|recipe| &recipe.makes);
            let can_craft = made.is_some() && !stocked.contains(&false);
            let is_clicked = belongings.slot(ui, "Result", made, can_craft).clicked();
            ui.add_space(6.0);
            if ui.add_enabled(can_craft, bevy_egui::egui::Button::new(tr("Craft"))).clicked()
                || (is_clicked && can_craft)
            {
                cues.push(Cue::Craft(self.grid.to_vec()));
            }
        });
        is_dropped
    }

    /// Those that can be made now come first.
    pub fn show_recipes(&mut self, ui: &mut Ui, belongings: &mut Belongings, is_listed: impl Fn(&str) -> bool) {
        let listed = belongings.icons.content.recipes.iter().filter(|recipe| is_listed(&recipe.makes.name));
        let mut pages = Vec::new();
        for recipe in listed {
            let grid = lay_out(recipe, belongings);
            let is_short = stocked(&grid, belongings).contains(&false);
            pages.push((is_short, recipe, grid));
        }
        pages.sort_by_key(|(is_short, recipe, _)| (*is_short, &recipe.makes.name));
        pages.dedup_by_key(|(_, recipe, _)| &recipe.makes.name);
        for (is_short, recipe, grid) in pages {
            let page =
                belongings.slot(ui, &format!("Recipe {}", recipe.makes.name), Some(&recipe.makes), grid == self.grid);
            if is_short {
                ui.painter().rect_filled(page.rect, 5, Color32::from_black_alpha(110));
            }
            if page.clicked() {
                self.grid = grid;
            }
        }
    }
}
