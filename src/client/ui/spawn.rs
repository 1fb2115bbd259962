//! The menu that adds props where the player looks.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui;

use super::{
    catalogue::{Catalogue, NamesInUse},
    context::PanelContext,
    privileges, theme,
};
use crate::{
    client::{
        language::tr,
        screen::Screen,
        shown::{Figures, Picker},
    },
    data::privilege::Privilege,
    view::Figure,
};

/// A prop goes no further away than this many metres.
const REACH: f64 = 14.0;

pub(super) fn show(
    mut panel: PanelContext,
    figures: Figures,
    picker: Picker,
    names: NamesInUse,
    mut catalogue: Local<Catalogue>,
) {
    if *panel.screen != Screen::Spawn {
        *catalogue = default();
        return;
    }
    let chosen = theme::dialog(&panel.ctx(), "spawn", |ui| {
        ui.set_width(530.0);
        theme::heading(ui, "Add props");
        ui.weak(tr("It appears where you are looking. The workshop moves and deletes it."));
        let may_edit = privileges::require(ui, &panel.company, Privilege::Edit);
        ui.add_enabled_ui(may_edit, |ui| catalogue.show(ui, &mut panel, None, egui::vec2(126.0, 38.0))).inner
    });
    if let Some(template) = chosen
        && let Some(player) = figures.local()
    {
        template.place(ground_ahead(player, &picker), player.look, &names, &mut panel);
        *panel.screen = Screen::Play;
    }
}

fn ground_ahead(player: Figure, picker: &Picker) -> DVec3 {
    let ahead = match picker.cast(player.eyes(), player.look * REACH) {
        Some(hit) => hit.point + hit.normal * 0.6,
        None => player.eyes() + player.look * 5.0,
    };
    picker.cast(ahead, DVec3::NEG_Y * REACH).map_or(ahead, |hit| hit.point)
}
