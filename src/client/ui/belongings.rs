//! What the inventory screen shows, for each of its parts to draw from.

use bevy_egui::egui::{Response, Ui};

use super::{icons::Icons, slot};
use crate::{
    data::{item_stack::ItemStack, settings::Settings},
    view::Inventory,
};

pub(super) struct Belongings<'a> {
    pub inventory: &'a Inventory,
    pub settings: &'a Settings,
    pub is_creative: bool,
    pub icons: Icons<'a>,
}

impl Belongings<'_> {
    pub fn slot(&mut self, ui: &mut Ui, name: &str, stack: Option<&ItemStack>, is_marked: bool) -> Response {
        slot::show(ui, name, stack, is_marked, &mut self.icons, self.settings)
    }
}
