//! The rows that the workshop's forms are made of. Each keeps its value within the limits that files are held to.

use std::ops::RangeInclusive;

use bevy::math::Vec3;
use bevy_egui::egui::{self, DragValue, Ui, emath::Numeric};

use crate::{
    client::language::tr,
    data::{Name, limits},
};

const LABEL_WIDTH: f32 = 136.0;

/// The letters before the three numbers of a vector.
pub const CARD_AXES: [&str; 3] = ["ahead ", "left ", "up "];
pub const WORLD_AXES: [&str; 3] = ["x ", "y ", "z "];

fn column(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let start = ui.cursor().left();
    contents(ui);
    ui.add_space((start + LABEL_WIDTH - ui.cursor().left()).max(0.0));
}

pub fn row<T>(ui: &mut Ui, label: &str, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let row = ui.horizontal_wrapped(|ui| {
        column(ui, |ui| _ = ui.label(tr(label)));
        ui.push_id(label, contents).inner
    });
    row.inner
}

/// A row whose tick says whether there is a value at all.
pub fn optional<T>(ui: &mut Ui, label: &str, value: &mut Option<T>, usual: T, contents: impl FnOnce(&mut Ui, &mut T)) {
    ui.horizontal_wrapped(|ui| {
        column(ui, |ui| tick(ui, label, value, usual));
        value.iter_mut().zip([contents]).for_each(|(value, contents)| _ = ui.push_id(label, |ui| contents(ui, value)));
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
    DragValue::new(value).speed(step).range(range).clamp_existing_to_range(false).max_decimals(if T::INTEGRAL {
        0
    } else {
        3
    })
}

pub fn number<T: Numeric>(ui: &mut Ui, value: &mut T, range: RangeInclusive<f64>, unit: &str) {
    ui.add(drag(value, range).suffix(if unit.is_empty() { String::new() } else { format!(" {unit}") }));
}

pub fn seconds<T: Numeric>(ui: &mut Ui, value: &mut T) {
    number(ui, value, limits::SECONDS, "s");
}

pub fn vector(ui: &mut Ui, value: &mut Vec3, range: RangeInclusive<f64>, axes: [&str; 3]) {
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 4.0);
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

/// Chooses among the variants of an enum. One that is chosen anew starts as it is in `choices`.
pub fn variant<T: Clone>(ui: &mut Ui, value: &mut T, choices: &[(&str, T)]) {
    let is_chosen = |value: &T, choice: &T| std::mem::discriminant(value) == std::mem::discriminant(choice);
    let shown = choices.iter().find(|(_, choice)| is_chosen(value, choice)).map_or("", |(label, _)| label);
    egui::ComboBox::from_id_salt(ui.next_auto_id()).height(400.0).selected_text(tr(shown)).show_ui(ui, |ui| {
        for (label, choice) in choices {
            if ui.selectable_label(is_chosen(value, choice), tr(label)).clicked() && !is_chosen(value, choice) {
                *value = choice.clone();
            }
        }
    });
}

/// Chooses among names, each shown with its label. True if one was chosen.
pub fn pick(
    ui: &mut Ui,
    value: &mut Name,
    names: impl IntoIterator<Item = Name>,
    label: impl Fn(&str) -> String,
) -> bool {
    let mut is_picked = false;
    egui::ComboBox::from_id_salt(ui.next_auto_id()).height(400.0).selected_text(label(value)).show_ui(ui, |ui| {
        for name in names {
            is_picked |= ui.selectable_value(value, name.clone(), label(&name)).clicked();
        }
    });
    is_picked
}

/// A list that can grow, shrink and be put in another order.
pub fn list<T: Clone>(ui: &mut Ui, items: &mut Vec<T>, most: usize, new: T, mut contents: impl FnMut(&mut Ui, &mut T)) {
    let (mut removed, mut raised) = (None, None);
    for (index, item) in items.iter_mut().enumerate() {
        ui.push_id(index, |ui| {
            ui.horizontal_wrapped(|ui| {
                removed = ui.small_button("🗙").on_hover_text(tr("Remove")).clicked().then_some(index).or(removed);
                raised =
                    ui.add_enabled(index > 0, egui::Button::new("⏶").small()).clicked().then_some(index).or(raised);
                contents(ui, item);
            });
        });
    }
    raised.into_iter().for_each(|index| items.swap(index - 1, index));
    removed.into_iter().for_each(|index| _ = items.remove(index));
    if items.len() < most && ui.button(tr("Add")).clicked() {
        items.push(new);
    }
}

pub fn section(ui: &mut Ui, title: &str, is_open: bool, contents: impl FnOnce(&mut Ui)) {
    let header = egui::RichText::new(tr(title)).color(crate::client::ui::theme::AMBER);
    egui::CollapsingHeader::new(header).id_salt(title).default_open(is_open).show_unindented(ui, contents);
}
