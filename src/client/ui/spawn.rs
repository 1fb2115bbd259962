//! The menu that adds props where the player looks.

use bevy::{math::DVec3, prelude::*};
use bevy_egui::egui;

use super::{
    catalogue::{Catalogue, Template},
    context::PanelContext,
    fit, privileges, theme,
};
use crate::{
    client::{
        language::tr,
        screen::Screen,
        shown::{Figures, NamesInUse, Picker},
    },
    data::privilege::Privilege,
};

/// A prop goes no further away than this many metres.
const REACH: f64 = 14.0;
/// A contraption stands at least this far away, so that it is not built around the player.
const CLEARANCE: f64 = 8.0;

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
        ui.set_width(fit::room(ui.ctx()).x.min(670.0));
        theme::heading(ui, "Add props");
        ui.weak(tr("It appears where you are looking. The workshop moves and deletes it."));
        let may_edit = privileges::require(ui, &panel.company, Privilege::Edit);
        ui.add_enabled_ui(may_edit, |ui| catalogue.show(ui, &mut panel, None, egui::vec2(126.0, 34.0))).inner
    });
    if let Some(template) = chosen
        && let Some(player) = figures.local()
    {
        let mut ground = picker.ground_ahead(player.eyes(), player.look, REACH);
        if matches!(template, Template::Contraption(..)) && ground.distance(player.feet) < CLEARANCE {
            let further = player.eyes() + player.look.with_y(0.0).normalize_or_zero() * CLEARANCE;
            ground = picker.cast(further, DVec3::NEG_Y * REACH).map_or(ground, |hit| hit.point);
        }
        template.place(ground, player.look, &names, &mut panel);
        *panel.screen = Screen::Play;
    }
}
