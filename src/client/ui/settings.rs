//! Every setting, from the one table.

use bevy_egui::egui::{self, Align, Layout, Slider, Ui};

use super::theme;
use crate::{
    client::language::tr,
    data::settings::{Kind, Setting, Settings},
};

#[derive(Default)]
pub(super) struct SettingsPanel {
    search: String,
}

impl SettingsPanel {
    /// Returns what the player changed. `rules_first` suits the workshop, and the other order the menu.
    pub fn show(&mut self, ui: &mut Ui, settings: &Settings, rules_first: bool) -> Option<(&'static Setting, f64)> {
        ui.add(egui::TextEdit::singleline(&mut self.search).hint_text(tr("Search")).desired_width(f32::INFINITY));
        let search = self.search.to_lowercase();
        let is_found = |it: &&Setting| {
            [it.key, it.group, it.label, it.help].iter().any(|text| tr(text).to_lowercase().contains(&search))
        };
        let mut found: Vec<_> = Setting::all().iter().filter(is_found).collect();
        found.sort_by_key(|setting| setting.is_rule() != rules_first);
        let mut change = None;
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for group in found.chunk_by(|a, b| a.group == b.group) {
                theme::caption(ui, group[0].group);
                for &setting in group {
                    change = ui
                        .push_id(setting.key, |ui| row(ui, setting, settings))
                        .inner
                        .map(|value| (setting, value))
                        .or(change);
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
                (0..)
                    .zip(*choices)
                    .for_each(|(index, name): (u8, _)| _ = ui.selectable_value(value, index.into(), tr(name)))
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
