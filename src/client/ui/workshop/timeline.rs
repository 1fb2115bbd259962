//! Play, pause, step, slow motion, scrubbing and the recording.

use bevy_egui::egui::{self, Slider, Stroke, Ui};

use crate::{
    client::{
        language::tr,
        switching::Open,
        ui::{desk::Desk, theme},
    },
    data::folders,
    opening::{Opening, Script},
    sim::clock::DT,
};

pub(super) fn show(ui: &mut Ui, desk: &mut Desk) {
    let is_a_scene = desk.playing.opening.world.is_none();
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        if ui.add_enabled(is_a_scene, egui::Button::new("⏮")).on_hover_text(tr("Back to the start")).clicked() {
            go_to(desk, 0.0);
        }
        let playing = &mut *desk.playing;
        playing.is_paused ^=
            ui.button(if playing.is_paused { "▶" } else { "⏸" }).on_hover_text(tr("Play or pause")).clicked();
        if ui.button("⏭").on_hover_text(tr("One tick")).clicked() {
            (playing.is_paused, playing.seeking) = (true, Some(playing.game.seconds() + DT));
        }
        for (speed, text) in [(0.1, "0.1×"), (0.25, "0.25×"), (0.5, "0.5×"), (1.0, "1×")] {
            ui.selectable_value(&mut playing.speed, speed, text);
        }
        ui.separator();
        if theme::button(ui, "Replay the last shot") && !playing.toggle_replay() {
            desk.notices.say("Shoot or throw something first.");
        }
        let record = ui
            .button(tr("Save the recording"))
            .on_hover_text(tr("Writes all that you have done in this game as a scene that plays it again."));
        if let Some(played) = record.clicked().then(|| desk.playing.game.as_played()).flatten() {
            let path = folders::unused(&folders::own_config().join("scenes"), "recording", "ron");
            desk.notices.wrote(&path, played.write(&path));
        }
    });
    ui.horizontal(|ui| if is_a_scene { scrubber(ui, desk) } else { offer_a_scene(ui, desk) });
    ui.add_space(4.0);
}

pub(super) fn offer_a_scene(ui: &mut Ui, desk: &mut Desk) {
    if theme::button(ui, "Edit a copy as a scene") {
        let script = Script::Draft(Box::new(desk.playing.as_draft()));
        desk.opens.write(Open { opening: Opening { script, world: None }, at: Some(0.0) });
    }
    ui.weak(tr("A saved world only goes forward. A scene has cues, and can go back."));
}

fn scrubber(ui: &mut Ui, desk: &mut Desk) {
    let playing = &desk.playing;
    let (mut time, length) = (playing.seeking.unwrap_or(playing.game.seconds()), playing.scene.scene.seconds.max(DT));
    ui.spacing_mut().slider_width = ui.available_width() - 80.0;
    let slider = ui.add(
        Slider::new(&mut time, 0.0..=length)
            .clamping(egui::SliderClamping::Edits)
            .smart_aim(false)
            .fixed_decimals(2)
            .suffix(" s"),
    );
    let rail = slider.rect.with_max_x(slider.rect.left() + ui.spacing().slider_width).shrink2(egui::vec2(8.0, 0.0));
    let cues = &playing.scene.scene.cues;
    for (due, _) in cues.iter().step_by(cues.len() / 200 + 1).filter(|(due, _)| *due <= length) {
        ui.painter().vline(
            rail.left() + rail.width() * (due / length) as f32,
            rail.y_range(),
            Stroke::new(2.0, theme::AMBER),
        );
    }
    if slider.changed() {
        desk.playing.is_paused = true;
        go_to(desk, time);
    }
}

/// The simulation repeats, so going back is playing the scene again from its start.
fn go_to(desk: &mut Desk, time: f64) {
    if time > 0.0 && time > desk.playing.game.seconds() - DT / 2.0 {
        return desk.playing.seeking = Some(time);
    }
    let script = Script::Draft(Box::new(desk.playing.scene.clone()));
    desk.opens.write(Open { opening: Opening { script, world: None }, at: Some(time) });
}
