//! The panels. Each is a plain function of what it shows, and one system hands that to it.

mod belongings;
mod catalogue;
mod challenges;
mod chat;
mod context;
mod controls;
mod crafting;
mod drawing;
mod feed;
mod fit;
mod hints;
mod hud;
mod icons;
mod inventory;
mod keyboard;
mod labels;
mod menus;
mod mods;
mod name_tags;
mod overlays;
mod pass;
mod player_chooser;
mod privileges;
mod settings;
mod slot;
mod spawn;
#[cfg(test)]
mod tests;
mod theme;
mod throwing;
mod together;
mod workshop;

use bevy::prelude::*;
pub(super) use drawing::plugin as drawing_plugin;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((pass::plugin, feed::plugin, icons::plugin, mods::plugin));
}
