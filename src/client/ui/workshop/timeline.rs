//! Play, pause, step, slow motion, scrubbing and the recording.

use bevy::prelude::MessageWriter;
use bevy_egui::egui::{self, Slider, Stroke, Ui};

use super::context::Workshop;
use crate::{
    client::{language::tr, open::Open, replay::ToggleReplay, session::Pace, ui::theme},
    data::folders,
    view::DT,
};

pub(super) fn show(ui: &mut Ui, shop: &mut Workshop, replay_toggles: &mut MessageWriter<ToggleReplay>) {
    let is_alone = !shop.panel.company.is_shared();
    let is_a_scene = is_alone && !shop.panel.draft.is_saved_world();
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        if ui.add_enabled(is_a_scene, egui::Button::new("⏮")).on_hover_text(tr("Back to the start")).clicked() {
            go_to(shop, 0.0);
        }
        let now = shop.game.seconds();
        if is_alone {
            pace_buttons(ui, &mut shop.game.pace, now);
        }
        ui.separator();
        if theme::button(ui, "Replay the last shot") {
            replay_toggles.write(ToggleReplay);
        }
        let help = tr("Writes all that you have done in this game as a scene that plays it again.");
        let save = ui.add_enabled(!shop.panel.company.is_guest(), egui::Button::new(tr("Save the recording")));
        if save.on_hover_text(help).on_disabled_hover_text(tr("Only the host has the recording.")).clicked()
            && let Some(recording) = shop.game.recording()
        {
            let path = folders::unused(&folders::own_config().join("scenes"), "recording", "ron");
            shop.panel.notices.wrote(&path, recording.write(&path));
        }
    });
    if is_a_scene {
        ui.horizontal(|ui| scrubber(ui, shop));
    } else if is_alone {
        ui.horizontal_wrapped(|ui| offer_a_scene(ui, shop));
    } else {
        ui.weak(tr("A shared game cannot be paused, slowed or started again."));
    }
    ui.add_space(4.0);
}

fn pace_buttons(ui: &mut Ui, pace: &mut Pace, now: f64) {
    pace.is_paused ^= ui.button(if pace.is_paused { "▶" } else { "⏸" }).on_hover_text(tr("Play or pause")).clicked();
    if ui.button("⏭").on_hover_text(tr("One tick")).clicked() {
        pace.is_paused = true;
        pace.seeking = Some(now + DT);
    }
    for (speed, text) in [(0.1, "0.1×"), (0.25, "0.25×"), (0.5, "0.5×"), (1.0, "1×")] {
        ui.selectable_value(&mut pace.speed, speed, text);
    }
}

pub(super) fn offer_a_scene(ui: &mut Ui, shop: &mut Workshop) {
    if theme::button(ui, "Edit a copy as a scene") {
        let copy = shop.game.edited_scene(&shop.panel.draft);
        shop.panel.opens.write(Open::draft(copy, 0.0));
    }
    ui.weak(tr("A saved world only goes forward. A scene has cues, and can go back."));
}

fn scrubber(ui: &mut Ui, shop: &mut Workshop) {
    let scene = &shop.panel.draft.loaded.scene;
    let length = scene.seconds.max(DT);
    let mut time = shop.game.pace.seeking.unwrap_or(shop.game.seconds());
    ui.spacing_mut().slider_width = ui.available_width() - 80.0;
    let slider = Slider::new(&mut time, 0.0..=length).clamping(egui::SliderClamping::Edits).smart_aim(false);
    let slider = ui.add(slider.fixed_decimals(2).suffix(" s"));
    let rail = slider.rect.with_max_x(slider.rect.left() + ui.spacing().slider_width).shrink2(egui::vec2(8.0, 0.0));
    for (due, _) in scene.cues.iter().step_by(scene.cues.len() / 200 + 1).filter(|(due, _)| *due <= length) {
        let x = rail.left() + rail.width() * (due / length) as f32;
        ui.painter().vline(x, rail.y_range(), Stroke::new(2.0, theme::AMBER));
    }
    if slider.changed() {
        shop.game.pace.is_paused = true;
        go_to(shop, time);
    }
}

/// The simulation repeats, so going back is playing the scene again from its start.
fn go_to(shop: &mut Workshop, time: f64) {
    if time > 0.0 && time > shop.game.seconds() - DT / 2.0 {
        shop.game.pace.seeking = Some(time);
    } else {
        shop.panel.opens.write(Open::draft(shop.panel.draft.loaded.clone(), time));
    }
}
