//! Who is in the game, and how far away.

use bevy_egui::egui::{Align, Layout, RichText, Ui};

use crate::{
    client::{language::tr, playing_as::PlayingAs, ui::theme},
    net::Listed,
};

pub(super) fn show(ui: &mut Ui, players: &[Listed], own: &PlayingAs) {
    for player in players {
        ui.horizontal(|ui| {
            let colour = if player.name == own.0 { theme::AMBER } else { theme::PARCHMENT };
            ui.label(RichText::new(&*player.name).color(colour));
            if player.is_admin {
                ui.weak(tr("admin"));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.weak(format!("{} ms", player.ping_ms)));
        });
    }
}
