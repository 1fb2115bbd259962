//! The page that lists, switches and reloads mods.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText, Ui};

use super::{desk::Desk, menus::back, theme};
use crate::{
    client::{
        Preferences,
        language::tr,
        screen::{Page, Screen},
        switching::Open,
    },
    mods::{Entry, Report},
    sim::journal::{Event, Happened},
};

const WARNINGS_KEPT: usize = 20;

pub(super) fn show(mut desk: Desk, mut happened: MessageReader<Happened>) {
    let mut report = desk.playing.game.resource_mut::<Report>();
    for happened in happened.read() {
        if let Event::Log { prop, text } = &happened.event
            && let Some(warning) = text.strip_prefix("warning: ")
            && let Some(entry) = report.0.iter_mut().find(|it| *it.name == **prop && it.warnings.len() < WARNINGS_KEPT)
        {
            entry.warnings.push(warning.to_owned());
        }
    }
    if *desk.screen != Screen::Menu(Page::Mods) {
        return;
    }
    let (Report(entries), folder) = (desk.playing.game.resource::<Report>().clone(), Preferences::mods_folder());
    theme::dialog(&desk.ctx(), "mods", |ui| {
        ui.set_width(620.0);
        theme::heading(ui, "Mods");
        ui.weak(tr(format!("Put Luanti mods in {}", folder.display())));
        egui::ScrollArea::vertical().max_height(440.0).min_scrolled_height(440.0).auto_shrink([false, true]).show(
            ui,
            |ui| {
                entries.iter().for_each(|entry| show_entry(ui, entry, &mut desk));
            },
        );
        ui.horizontal(|ui| {
            back(ui, &mut desk);
            if theme::button(ui, "Reload the mods") {
                if folder.is_dir() && !desk.preferences.sources.mods.contains(&folder) {
                    desk.preferences.sources.mods.insert(0, folder.clone());
                }
                desk.opens.write(Open { opening: desk.playing.opening.clone(), at: None });
            }
        });
    });
}

fn show_entry(ui: &mut Ui, entry: &Entry, desk: &mut Desk) {
    ui.separator();
    let mut is_on = !desk.preferences.sources.disabled.contains(&entry.name);
    if ui.checkbox(&mut is_on, RichText::new(&entry.name).color(theme::AMBER)).changed() {
        desk.preferences.switch_mod(&entry.name, is_on, &mut desk.notices);
    }
    let counts: Vec<_> =
        entry.registered.iter().map(|(kind, names)| format!("{}: {}", tr(kind), names.len())).collect();
    let lacking = (!entry.lacking.is_empty()).then(|| tr(format!("Not in this game: {}", entry.lacking.join(", "))));
    for line in [tr(&entry.description), counts.join(", ")].into_iter().chain(lacking).filter(|line| !line.is_empty()) {
        ui.weak(line);
    }
    entry.failure.iter().chain(&entry.warnings).for_each(|text| _ = ui.colored_label(theme::RED, text));
}
