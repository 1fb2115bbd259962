//! Shows the panels from the lowest to the highest.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{
    challenges, chat, context::PanelContext, controls, fit, hints, hud, inventory, keyboard, labels, menus, mods,
    name_tags, overlays, spawn, theme, throwing, together, workshop,
};

pub(super) fn plugin(app: &mut App) {
    let in_the_world = (name_tags::show, labels::show_signs, labels::show_scores).chain();
    let in_play = (hud::show, throwing::show, challenges::show_goals, hints::show, chat::show).chain();
    let panels =
        (inventory::show, spawn::show, workshop::show, menus::show, challenges::show, controls::show, mods::show)
            .chain();
    let panels = (panels, together::show).chain();
    let all = (style, keyboard::begin_pass, in_the_world, in_play, panels, overlays::show, keyboard::claim_for_text);
    app.add_systems(EguiPrimaryContextPass, all.chain());
}

fn style(mut panel: PanelContext, window: Single<&Window>, mut is_themed: Local<bool>) {
    let ctx = panel.ctx();
    if !*is_themed {
        theme::apply(&ctx);
        *is_themed = true;
    }
    // Not while its own slider is being dragged, which would move under the pointer.
    if !ctx.input(|input| input.pointer.any_down()) {
        let size = egui::vec2(window.width(), window.height());
        ctx.set_zoom_factor(fit::scale(panel.settings.interface_scale as f32, size));
    }
}
