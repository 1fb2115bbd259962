//! The rows that the pages share.

use bevy_egui::egui::{Button, Color32, Response, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo, WidgetType, vec2};

use crate::client::{language::tr, shirts::SHIRTS, ui::theme};

pub(super) const PAGE_WIDTH: f32 = 470.0;
const LABEL_WIDTH: f32 = 110.0;
const FIELD_WIDTH: f32 = 260.0;

pub(super) fn row(ui: &mut Ui, label: &str, widget: impl FnOnce(&mut Ui) -> Response) -> Response {
    let shown = ui.horizontal(|ui| {
        let label = ui.label(tr(label));
        ui.add_space((LABEL_WIDTH - label.rect.width()).max(0.0));
        widget(ui).labelled_by(label.id)
    });
    shown.inner
}

pub(super) fn text(ui: &mut Ui, label: &str, field: TextEdit) -> Response {
    row(ui, label, |ui| ui.add(field.desired_width(FIELD_WIDTH)))
}

/// None for a field that was left empty.
pub(super) fn given(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

/// Returns the colour that is clicked.
pub(super) fn colours(ui: &mut Ui, chosen: Option<u8>) -> Option<u8> {
    let mut clicked = None;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (number, (name, [red, green, blue, _])) in (0_u8..).zip(SHIRTS) {
            let rim = Stroke::new(1.0, theme::FAINT);
            let swatch = Button::new("").fill(Color32::from_rgb(red, green, blue)).stroke(rim);
            let swatch = ui.add(swatch.min_size(vec2(23.0, 23.0)));
            if chosen == Some(number) {
                // A button's own stroke would make it larger than the others.
                ui.painter().rect_stroke(swatch.rect, 4.0, Stroke::new(3.0, theme::PARCHMENT), StrokeKind::Middle);
            }
            swatch.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, tr(name)));
            if swatch.on_hover_text(tr(name)).clicked() {
                clicked = Some(number);
            }
        }
    });
    clicked
}

pub(super) fn colour_row(ui: &mut Ui, chosen: &mut Option<u8>) {
    ui.horizontal(|ui| {
        let label = ui.label(tr("Colour"));
        ui.add_space((LABEL_WIDTH - label.rect.width()).max(0.0));
        *chosen = colours(ui, *chosen).or(*chosen);
    });
}
