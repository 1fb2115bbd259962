//! The panels. Each is a plain function of what it shows, and one system hands that to it.

mod backdrop;
mod challenges;
mod chat;
mod controls;
mod crafting;
mod desk;
mod hints;
mod hud;
mod icons;
mod inventory;
mod labels;
mod menus;
mod mods;
mod overlays;
mod settings;
mod slot;
mod spawn;
#[cfg(test)]
mod tests;
mod theme;
mod workshop;

use bevy::prelude::*;
use bevy_egui::{EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass};
pub use workshop::Selection;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((EguiPlugin { bindless_mode_array_size: None }, backdrop::plugin, desk::plugin, workshop::plugin));
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    // A letter that is new to the font's texture would otherwise be missing for a frame.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(bevy::asset::AssetEventSystems));
    let in_play = (labels::show, hud::show, challenges::show_goals, hints::show, chat::show).chain();
    let panels =
        (inventory::show, spawn::show, workshop::show, menus::show, challenges::show, controls::show, mods::show)
            .chain();
    app.add_systems(EguiPrimaryContextPass, (desk::begin, in_play, panels, overlays::show, desk::end).chain());
}
