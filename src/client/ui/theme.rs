//! The look of the panels: slate, parchment and amber.

use bevy_egui::egui::{
    self, Align2, Color32, Context, CornerRadius, FontId, Frame, Painter, Pos2, Response, RichText, Stroke, TextStyle,
    Ui, Vec2, vec2,
};

use super::fit;
use crate::client::language::tr;

pub const SLATE: Color32 = Color32::from_rgb(30, 35, 52);
pub const DEEP: Color32 = Color32::from_rgb(19, 22, 35);
pub const RAISED: Color32 = Color32::from_rgb(52, 60, 86);
pub const PARCHMENT: Color32 = Color32::from_rgb(244, 236, 218);
pub const FAINT: Color32 = Color32::from_rgb(164, 170, 192);
pub const AMBER: Color32 = Color32::from_rgb(255, 190, 72);
pub const RED: Color32 = Color32::from_rgb(240, 96, 86);
pub const GREEN: Color32 = Color32::from_rgb(126, 214, 120);

pub const WORKSHOP_WIDTH: f32 = 410.0;
const WIDE_BUTTON: Vec2 = vec2(260.0, 34.0);
/// The height of the longest menu in one column.
const TALLEST_MENU: f32 = 580.0;

pub fn apply(ctx: &Context) {
    ctx.set_theme(egui::Theme::Dark);
    ctx.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A click takes two or three frames, however long those are.
        options.input_options.max_click_duration = f64::INFINITY;
    });
    ctx.all_styles_mut(|style| {
        for (kind, size) in
            [(TextStyle::Body, 14.5), (TextStyle::Button, 14.5), (TextStyle::Small, 12.0), (TextStyle::Heading, 22.0)]
        {
            style.text_styles.insert(kind, FontId::proportional(size));
        }
        style.spacing.item_spacing = vec2(7.0, 6.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.slider_width = 130.0;
        style.spacing.scroll = egui::style::ScrollStyle::solid();
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.15;
        style.animation_time = 0.0;
        style.spacing.interact_size.y = 23.0;
        let visuals = &mut style.visuals;
        visuals.panel_fill = SLATE;
        visuals.window_fill = SLATE;
        visuals.extreme_bg_color = DEEP;
        visuals.window_stroke = Stroke::new(1.0, RAISED);
        visuals.faint_bg_color = SLATE.lerp_to_gamma(RAISED, 0.25);
        visuals.window_shadow = egui::Shadow::NONE;
        visuals.popup_shadow = egui::Shadow::NONE;
        visuals.selection.bg_fill = Color32::from_rgb(150, 98, 24);
        visuals.selection.stroke = Stroke::new(1.0, PARCHMENT);
        visuals.slider_trailing_fill = true;
        visuals.weak_text_color = Some(FAINT);
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.fg_stroke.color = PARCHMENT;
        widgets.noninteractive.bg_stroke.color = RAISED;
        for (widget, lift) in [
            (&mut widgets.inactive, 0.0),
            (&mut widgets.open, 0.1),
            (&mut widgets.hovered, 0.2),
            (&mut widgets.active, 0.35),
        ] {
            widget.bg_fill = RAISED.lerp_to_gamma(AMBER, lift);
            widget.weak_bg_fill = RAISED.lerp_to_gamma(AMBER, lift);
            widget.fg_stroke.color = PARCHMENT;
            widget.corner_radius = CornerRadius::same(4);
        }
    });
}

/// Where a place from (0, 0) to (1, 1) lies on the screen.
pub fn on_screen(ctx: &Context, place: bevy::math::Vec2) -> Pos2 {
    ctx.content_rect().lerp_inside(vec2(place.x, place.y))
}

/// A panel in the middle of the screen. It scrolls if it is too tall for that.
pub fn dialog<T>(ctx: &Context, name: &str, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let frame = Frame::new().fill(SLATE).stroke(Stroke::new(2.0, RAISED)).corner_radius(10).inner_margin(18);
    let page = fit::up_to(fit::room(ctx).y);
    egui::Area::new(name.to_owned().into())
        .anchor(Align2::CENTER_CENTER, Vec2::ZERO)
        .show(ctx, |ui| frame.show(ui, |ui| fit::scroll(ui, page, contents)).inner)
        .inner
}

/// Words over the game, which take no clicks.
pub fn plate(ctx: &Context, name: &str, corner: Align2, offset: Vec2, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().fill(DEEP.gamma_multiply(0.9)).corner_radius(6).inner_margin(vec2(10.0, 6.0));
    egui::Area::new(name.to_owned().into()).anchor(corner, offset).interactable(false).show(ctx, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        frame.show(ui, contents)
    });
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(tr(text)).heading().color(AMBER));
}

pub fn caption(ui: &mut Ui, text: &str) {
    ui.add_space(4.0);
    ui.label(RichText::new(tr(text)).color(AMBER));
}

pub fn button(ui: &mut Ui, text: &str) -> bool {
    ui.button(tr(text)).clicked()
}

/// Makes a dialog as wide as one column of wide buttons, or as two on a low screen. They wrap to fill it.
pub fn menu_width(ui: &mut Ui) {
    let is_low = fit::room(ui.ctx()).y < TALLEST_MENU;
    let second_column = if is_low { ui.spacing().item_spacing.x + WIDE_BUTTON.x + 1.0 } else { 0.0 };
    ui.set_width(WIDE_BUTTON.x + second_column);
}

pub fn wide_button(ui: &mut Ui, text: &str) -> Response {
    ui.add_sized(WIDE_BUTTON, egui::Button::new(RichText::new(tr(text)).size(17.0)))
}

/// Text that reads on any background.
pub fn shadowed(painter: &Painter, at: Pos2, anchor: Align2, text: &str, size: f32, color: Color32) {
    let shadow = Color32::from_black_alpha(color.a().min(210));
    painter.text(at + Vec2::splat((size / 16.0).max(1.0)), anchor, text, FontId::proportional(size), shadow);
    painter.text(at, anchor, text, FontId::proportional(size), color);
}

pub fn stars(ui: &mut Ui, count: u8, size: f32) {
    let mut job = egui::text::LayoutJob::default();
    for star in 0..3 {
        job.append(
            "★",
            0.0,
            egui::TextFormat::simple(FontId::proportional(size), if star < count { AMBER } else { RAISED }),
        );
    }
    ui.label(job);
}
