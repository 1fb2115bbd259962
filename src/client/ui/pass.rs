//! Sets egui up, and shows the panels from the lowest to the highest.

use bevy::{asset::AssetEventSystems, prelude::*};
use bevy_egui::{EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass};

use super::{
    challenges, chat, context::PanelContext, controls, hints, hud, inventory, keyboard, labels, menus, mods, name_tags,
    overlays, spawn, theme, workshop,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin { bindless_mode_array_size: None });
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    // A letter that is new to the font's texture would otherwise be missing for a frame.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));

    let in_the_world = (name_tags::show, labels::show_signs, labels::show_scores).chain();
    let in_play = (hud::show, challenges::show_goals, hints::show, chat::show).chain();
    let panels =
        (inventory::show, spawn::show, workshop::show, menus::show, challenges::show, controls::show, mods::show)
            .chain();
    let all = (style, keyboard::release, in_the_world, in_play, panels, overlays::show, keyboard::claim_for_text);
    app.add_systems(EguiPrimaryContextPass, all.chain());
}

fn style(mut panel: PanelContext, mut is_themed: Local<bool>) {
    let ctx = panel.ctx();
    if !*is_themed {
        theme::apply(&ctx);
        *is_themed = true;
    }
    // Not while its own slider is being dragged, which would move under the pointer.
    if !ctx.input(|input| input.pointer.any_down()) {
        ctx.set_zoom_factor(panel.settings.interface_scale as f32);
    }
}
