//! Every setting, from the one table.

use bevy::{ecs::system::SystemParam, prelude::ResMut};
use bevy_egui::egui::{self, Align, Layout, Slider, Ui};

use super::{context::PanelContext, fit, privileges, theme};
use crate::{
    client::{language::tr, preferences::Preferences},
    data::{
        privilege::Privilege,
        scene::Cue,
        settings::{Kind, Setting, Settings},
        text::words,
    },
    mods::{ModSetting, ModSettingKind, Report},
};

#[derive(Default)]
pub(super) struct SettingsPanel {
    search: String,
    are_rules_locked: bool,
}

pub(super) enum Change {
    Own(&'static Setting, f64),
    /// A key and its text.
    OfAMod(String, String),
}

/// Where the panel's changes are kept.
#[derive(SystemParam)]
pub(super) struct SettingsStore<'w> {
    preferences: ResMut<'w, Preferences>,
    mods: ResMut<'w, Report>,
}

impl SettingsStore<'_> {
    pub fn edit(&mut self, ui: &mut Ui, form: &mut SettingsPanel, rules_first: bool, panel: &mut PanelContext) {
        form.are_rules_locked = !privileges::require(ui, &panel.company, Privilege::Server);
        match form.show(ui, &panel.settings, &self.mods, rules_first) {
            // A server's rule does not become the player's own.
            Some(Change::Own(setting, value)) if setting.is_rule() && panel.company.is_guest() => {
                panel.outbox.edit(Cue::Set(setting.key.to_owned(), setting.spell(value)));
            }
            Some(Change::Own(setting, value)) => self.preferences.set(&mut panel.outbox, setting, value),
            Some(Change::OfAMod(key, text)) => {
                self.set_for_mods(&key, &text);
                panel.notices.say("The mod reads it when the mods are reloaded.");
            }
            None => {}
        }
    }

    fn set_for_mods(&mut self, key: &str, text: &str) {
        self.preferences.set_for_mods(key, text);
        let settings = self.mods.0.iter_mut().flat_map(|entry| &mut entry.settings);
        for setting in settings.filter(|setting| setting.key == key) {
            setting.value = text.to_owned();
        }
    }
}

fn mod_row(ui: &mut Ui, setting: &ModSetting) -> Option<Change> {
    let mut text = setting.value.clone();
    ui.horizontal(|ui| {
        ui.label(tr(&setting.label)).on_hover_text(format!("{}\n{}", tr(&setting.help), setting.key));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| match &setting.kind {
            ModSettingKind::Switch => {
                let mut is_on = words::switch(&text).unwrap_or(false);
                if ui.checkbox(&mut is_on, "").changed() {
                    text = is_on.to_string();
                }
            }
            &ModSettingKind::Number { is_whole, least, most } => {
                let mut value = words::number(&text, &(least..=most)).unwrap_or(least.max(0.0).min(most));
                let decimals = if is_whole { 0 } else { 3 };
                let field = egui::DragValue::new(&mut value).speed(0.1).range(least..=most).max_decimals(decimals);
                if ui.add(field).changed() {
                    text = if is_whole { value.round() } else { value }.to_string();
                }
            }
            ModSettingKind::Choice(choices) => {
                let menu = egui::ComboBox::from_id_salt(&setting.key).selected_text(&setting.value);
                menu.show_ui(ui, |ui| {
                    for choice in choices {
                        ui.selectable_value(&mut text, choice.clone(), choice);
                    }
                });
            }
            ModSettingKind::Text => {
                ui.add(egui::TextEdit::singleline(&mut text).desired_width(160.0));
            }
        });
    });
    (text != setting.value).then(|| Change::OfAMod(setting.key.clone(), text))
}

impl SettingsPanel {
    /// `rules_first` suits the workshop, and the other order the menu.
    pub fn show(&mut self, ui: &mut Ui, settings: &Settings, mods: &Report, rules_first: bool) -> Option<Change> {
        ui.add(egui::TextEdit::singleline(&mut self.search).hint_text(tr("Search")).desired_width(f32::INFINITY));
        let search = self.search.to_lowercase();
        let is_found = |it: &&Setting| {
            [it.key, it.group, it.label, it.help].iter().any(|text| tr(text).to_lowercase().contains(&search))
        };
        let mut found: Vec<_> = Setting::all().iter().filter(is_found).collect();
        found.sort_by_key(|setting| setting.is_rule() != rules_first);
        let mut change = None;
        fit::scroll(ui, egui::ScrollArea::vertical().auto_shrink(false), |ui| {
            for group in found.chunk_by(|a, b| a.group == b.group) {
                theme::caption(ui, group[0].group);
                for &setting in group {
                    let is_locked = self.are_rules_locked && setting.is_rule();
                    let show_row = |ui: &mut Ui| {
                        if is_locked {
                            ui.disable();
                        }
                        row(ui, setting, settings)
                    };
                    let value = ui.push_id(setting.key, show_row).inner.filter(|_| !is_locked);
                    change = value.map(|value| Change::Own(setting, value)).or(change.take());
                }
            }
            for entry in mods.0.iter().filter(|entry| !entry.settings.is_empty()) {
                theme::caption(ui, &entry.name);
                let is_found =
                    |it: &&ModSetting| format!("{} {}", it.key, tr(&it.label)).to_lowercase().contains(&search);
                for setting in entry.settings.iter().filter(is_found) {
                    change = mod_row(ui, setting).or(change.take());
                }
            }
        });
        change
    }
}

fn row(ui: &mut Ui, setting: &Setting, settings: &Settings) -> Option<f64> {
    let (old, usual) = (setting.value(settings), setting.value(&Settings::default()));
    let mut value = old;
    ui.horizontal(|ui| {
        let label = ui.label(tr(setting.label)).on_hover_ui(|ui| {
            ui.label(tr(setting.help));
            if let Kind::Number(range) | Kind::Count(range) = &setting.kind {
                ui.weak(tr(format!("From {} to {}", range.start(), range.end())));
            }
            ui.weak(format!("{} = {}", setting.key, setting.spell(usual)));
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.add_visible(old != usual, egui::Button::new("⟲").small()).on_hover_text(tr("Reset")).clicked() {
                value = usual;
            }
            editor(ui, &setting.kind, &mut value).labelled_by(label.id);
        });
    });
    (value != old).then_some(value)
}

fn editor(ui: &mut Ui, kind: &Kind, value: &mut f64) -> egui::Response {
    match kind {
        Kind::Switch => {
            let mut is_on = *value != 0.0;
            let response = ui.checkbox(&mut is_on, "");
            *value = is_on.into();
            response
        }
        Kind::Choice(choices) => {
            let menu = egui::ComboBox::from_id_salt("choice").selected_text(tr(choices[*value as usize]));
            menu.show_ui(ui, |ui| {
                for (index, name) in (0_u8..).zip(*choices) {
                    ui.selectable_value(value, index.into(), tr(name));
                }
            })
            .response
        }
        Kind::Number(range) | Kind::Count(range) => {
            let is_wide = range.end() - range.start() > 100.0 && *range.start() < 1.0;
            let slider = Slider::new(value, range.clone())
                .logarithmic(is_wide)
                .smallest_positive(0.1)
                .clamping(egui::SliderClamping::Edits);
            ui.spacing_mut().slider_width = 110.0;
            ui.add(if matches!(kind, Kind::Count(_)) {
                slider.step_by(1.0).fixed_decimals(0)
            } else {
                slider.max_decimals(3)
            })
        }
    }
}
