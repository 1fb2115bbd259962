//! The rows that the workshop's forms are made of. Each keeps its value within the limits that files are held to.

use std::{mem::discriminant, ops::RangeInclusive};

use bevy::math::Vec3;
use bevy_egui::egui::{self, DragValue, Ui, emath::Numeric};

use crate::{
    client::{language::tr, ui::fit},
    data::{Name, limits},
};

const LABEL_WIDTH: f32 = 136.0;

/// The letters before the three numbers of a vector.
pub const CARD_AXES: [&str; 3] = ["ahead ", "left ", "up "];
pub const WORLD_AXES: [&str; 3] = ["x ", "y ", "z "];

/// Pads what starts a row to the width that all labels share.
pub fn column<T>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> T) {
    let start = ui.cursor().left();
    contents(ui);
    ui.add_space((start + LABEL_WIDTH - ui.cursor().left()).max(0.0));
}

pub fn row<T>(ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let row = ui.horizontal_wrapped(|ui| {
        column(ui, |ui| ui.label(tr(label)));
        ui.push_id(label, contents).inner
    });
    row.inner
}

/// A row whose tick says whether there is a value at all.
pub fn optional<T>(ui: &mut Ui, label: &str, value: &mut Option<T>, usual: T, contents: impl FnOnce(&mut Ui, &mut T)) {
    ui.horizontal_wrapped(|ui| {
        column(ui, |ui| tick(ui, label, value, usual));
        if let Some(value) = value {
            ui.push_id(label, |ui| contents(ui, value));
        }
    });
}

/// As [`optional`], for a value with rows of its own.
pub fn optional_group<T>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    usual: T,
    contents: impl FnOnce(&mut Ui, &mut T),
) {
    tick(ui, label, value, usual);
    if let Some(value) = value {
        ui.indent(label, |ui| contents(ui, value));
    }
}

fn tick<T>(ui: &mut Ui, label: &str, value: &mut Option<T>, usual: T) {
    let mut is_on = value.is_some();
    if ui.checkbox(&mut is_on, tr(label)).changed() {
        *value = is_on.then_some(usual);
    }
}

pub fn switch(ui: &mut Ui, label: &str, value: &mut bool) {
    ui.checkbox(value, tr(label));
}

fn drag<T: Numeric>(value: &mut T, range: RangeInclusive<f64>) -> DragValue<'_> {
    let step = if T::INTEGRAL { 0.1 } else { ((range.end() - range.start()) / 200.0).min(0.05) };
    let decimals = if T::INTEGRAL { 0 } else { 3 };
    DragValue::new(value).speed(step).range(range).clamp_existing_to_range(false).max_decimals(decimals)
}

pub fn number<T: Numeric>(ui: &mut Ui, value: &mut T, range: RangeInclusive<f64>, unit: &str) {
    ui.add(drag(value, range).suffix(if unit.is_empty() { String::new() } else { format!(" {unit}") }));
}

pub fn seconds<T: Numeric>(ui: &mut Ui, value: &mut T) {
    number(ui, value, limits::SECONDS, "s");
}

pub fn vector(ui: &mut Ui, value: &mut Vec3, range: RangeInclusive<f64>, axes: [&str; 3]) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 4.0;
        for (part, axis) in value.as_mut().iter_mut().zip(axes) {
            ui.add(drag(part, range.clone()).max_decimals(2).prefix(tr(axis.trim()) + " "));
        }
    });
}

pub fn text(ui: &mut Ui, value: &mut String) -> egui::Response {
    ui.add(egui::TextEdit::singleline(value).desired_width(130.0).char_limit(limits::CHAT_BYTES / 4))
}

pub fn name(ui: &mut Ui, value: &mut Name) {
    let mut typed = value.to_string();
    if text(ui, &mut typed).changed() {
        *value = typed.into();
    }
}

fn combo_box(ui: &Ui) -> egui::ComboBox {
    egui::ComboBox::from_id_salt(ui.next_auto_id()).height(fit::room(ui.ctx()).y.min(400.0))
}

/// Gives the index of a label that was chosen in place of `chosen`.
pub fn drop_down(ui: &mut Ui, labels: &[&str], chosen: Option<usize>) -> Option<usize> {
    let shown = chosen.map_or("", |index| labels[index]);
    let mut newly_chosen = None;
    combo_box(ui).selected_text(tr(shown)).show_ui(ui, |ui| {
        for (index, label) in labels.iter().enumerate() {
            let is_chosen = chosen == Some(index);
            if ui.selectable_label(is_chosen, tr(label)).clicked() && !is_chosen {
                newly_chosen = Some(index);
            }
        }
    });
    newly_chosen
}

/// Chooses among the variants of an enum. One that is chosen anew starts as it is in `choices`.
pub fn variant<T: Clone>(ui: &mut Ui, value: &mut T, choices: &[(&str, T)]) {
    let labels: Vec<_> = choices.iter().map(|&(label, _)| label).collect();
    let chosen = choices.iter().position(|(_, choice)| discriminant(choice) == discriminant(&*value));
    if let Some(index) = drop_down(ui, &labels, chosen) {
        *value = choices[index].1.clone();
    }
}

/// Chooses among names, each shown with its label. True if one was chosen.
pub fn pick(
    ui: &mut Ui,
    value: &mut Name,
    names: impl IntoIterator<Item = Name>,
    label: impl Fn(&str) -> String,
) -> bool {
    let mut is_picked = false;
    combo_box(ui).selected_text(label(value)).show_ui(ui, |ui| {
        for name in names {
            is_picked |= ui.selectable_value(value, name.clone(), label(&name)).clicked();
        }
    });
    is_picked
}

/// A list that can grow, shrink and be put in another order. Gives its button for adding, unless it is full.
pub fn growing_list<T>(
    ui: &mut Ui,
    items: &mut Vec<T>,
    most: usize,
    new: T,
    mut contents: impl FnMut(&mut Ui, &mut T),
) -> Option<egui::Response> {
    let mut removed = None;
    let mut raised = None;
    for (index, item) in items.iter_mut().enumerate() {
        ui.push_id(index, |ui| {
            ui.horizontal_wrapped(|ui| {
                if ui.small_button("🗙").on_hover_text(tr("Remove")).clicked() {
                    removed = Some(index);
                }
                if ui.add_enabled(index > 0, egui::Button::new("⏶").small()).clicked() {
                    raised = Some(index);
                }
                contents(ui, item);
            });
        });
    }
    if let Some(index) = raised {
        items.swap(index - 1, index);
    }
    if let Some(index) = removed {
        items.remove(index);
    }
    let add = (items.len() < most).then(|| ui.button(tr("Add")))?;
    if add.clicked() {
        items.push(new);
    }
    Some(add)
}

/// As [`growing_list`], where its button needs no help.
pub fn list<T: Clone>(ui: &mut Ui, items: &mut Vec<T>, most: usize, new: T, contents: impl FnMut(&mut Ui, &mut T)) {
    growing_list(ui, items, most, new, contents);
}

pub fn section(ui: &mut Ui, title: &str, is_open: bool, contents: impl FnOnce(&mut Ui)) {
    let header = egui::RichText::new(tr(title)).color(crate::client::ui::theme::AMBER);
    egui::CollapsingHeader::new(header).id_salt(title).default_open(is_open).show_unindented(ui, contents);
}
