//! The page that lists, switches and reloads mods.

use bevy::prelude::*;
use bevy_egui::egui::{RichText, Ui};

use super::{context::PanelContext, fit, menus::back, theme};
use crate::{
    client::{
        frame::Frame,
        language::tr,
        notices::Notices,
        open::Open,
        preferences::Preferences,
        screen::{Page, Screen},
    },
    mods::{Entry, Report},
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, note_warnings.in_set(Frame::Show));
}

const WARNINGS_KEPT: usize = 20;

fn note_warnings(mut happened: MessageReader<Happened>, mut report: ResMut<Report>) {
    for happened in happened.read() {
        if let Event::Log { prop, text } = &happened.event
            && let Some(warning) = text.strip_prefix("warning: ")
            && let Some(entry) = report.0.iter_mut().find(|it| *it.name == **prop && it.warnings.len() < WARNINGS_KEPT)
        {
            entry.warnings.push(warning.to_owned());
        }
    }
}

pub(super) fn show(mut panel: PanelContext, report: Res<Report>, mut preferences: ResMut<Preferences>) {
    if *panel.screen != Screen::Menu(Page::Mods) {
        return;
    }
    let folder = Preferences::mods_folder();
    theme::dialog(&panel.ctx(), "mods", |ui| {
        fit::width(ui, 620.0);
        theme::heading(ui, "Mods");
        ui.weak(tr(format!("Put Luanti mods in {}", folder.display())));
        let list = fit::up_to(fit::list_height(ui, 440.0)).auto_shrink([false, true]);
        fit::scroll(ui, list, |ui| {
            for entry in &report.0 {
                show_entry(ui, entry, &mut preferences, &mut panel.notices);
            }
        });
        ui.horizontal(|ui| {
            back(ui, &mut panel);
            if panel.company.is_shared() {
                ui.weak(tr("Mods cannot be reloaded in a shared game."));
            } else if theme::button(ui, "Reload the mods") {
                if folder.is_dir() && !preferences.sources.mods.contains(&folder) {
                    preferences.sources.mods.insert(0, folder.clone());
                }
                panel.opens.write(Open { opening: panel.draft.opening.clone(), at: None });
            }
        });
    });
}

fn show_entry(ui: &mut Ui, entry: &Entry, preferences: &mut Preferences, notices: &mut Notices) {
    ui.separator();
    let mut is_on = !preferences.sources.disabled.contains(&entry.name);
    if ui.checkbox(&mut is_on, RichText::new(&entry.name).color(theme::AMBER)).changed() {
        preferences.switch_mod(&entry.name, is_on, notices);
    }
    let counts: Vec<_> =
        entry.registered.iter().map(|(kind, names)| format!("{}: {}", tr(kind), names.len())).collect();
    let lacking = (!entry.lacking.is_empty()).then(|| tr(format!("Not in this game: {}", entry.lacking.join(", "))));
    for line in [tr(&entry.description), counts.join(", ")].into_iter().chain(lacking).filter(|line| !line.is_empty()) {
        ui.weak(line);
    }
    for text in entry.failure.iter().chain(&entry.warnings) {
        ui.colored_label(theme::RED, text);
    }
}
