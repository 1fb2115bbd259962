//! Chooses which of the game's players to play as.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{ComboBox, Ui};

use crate::{
    client::{
        company::Company,
        language::tr,
        playing_as::{PlayAs, PlayingAs},
        shown::Figures,
    },
    data::Name,
};

#[derive(SystemParam)]
pub(super) struct PlayerChooser<'w, 's> {
    figures: Figures<'w, 's>,
    company: Res<'w, Company>,
    player: Res<'w, PlayingAs>,
    requests: MessageWriter<'w, PlayAs>,
}

impl PlayerChooser<'_, '_> {
    pub fn show(&mut self, ui: &mut Ui) {
        if self.company.is_shared() {
            ui.weak(tr("A shared game goes on, and you play only as yourself."));
        } else if let Some(name) = choose(ui, &self.figures.player_names(), &self.player.0) {
            self.requests.write(PlayAs(name));
        }
    }
}

/// It shows nothing while there is nobody else to be.
pub(super) fn choose(ui: &mut Ui, players: &[Name], present: &Name) -> Option<Name> {
    if players.iter().all(|name| name == present) {
        return None;
    }
    let mut chosen = present;
    ui.horizontal(|ui| {
        ui.label(tr("Play as"));
        ComboBox::from_id_salt("play as").selected_text(&**present).show_ui(ui, |ui| {
            for name in players {
                ui.selectable_value(&mut chosen, name, &**name);
            }
        });
    });
    (chosen != present).then(|| chosen.clone())
}
