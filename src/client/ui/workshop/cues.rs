//! A scene's cues, each as its time and its RON.

use bevy_egui::egui::{self, Ui};

use super::{fields, timeline};
use crate::{
    client::{
        language::tr,
        ui::{desk::Desk, theme},
    },
    data::{
        scene::Cue,
        text::{Source, to_ron_line},
    },
};

#[derive(Default)]
pub(super) struct CueList {
    /// The cue that is being typed, which may not be valid yet.
    typed: Option<(usize, String)>,
}

impl CueList {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if desk.playing.opening.world.is_some() {
            return timeline::offer_a_scene(ui, desk);
        }
        let (now, playing) = (desk.playing.game.seconds(), &mut *desk.playing);
        let (scene, mut removed) = (&mut playing.scene.scene, None);
        fields::row(ui, "Length", |ui| fields::seconds(ui, &mut scene.seconds));
        egui::ScrollArea::vertical().id_salt("cues").max_height(220.0).show_rows(
            ui,
            24.0,
            scene.cues.len(),
            |ui, rows| {
                for index in rows {
                    let (time, cue) = &mut scene.cues[index];
                    ui.horizontal(|ui| {
                        removed = ui.small_button("🗙").clicked().then_some(index).or(removed);
                        fields::seconds(ui, time);
                        let mut text = self
                            .typed
                            .take_if(|(own, _)| *own == index)
                            .map_or_else(|| to_ron_line(cue), |(_, text)| text);
                        let field =
                            ui.add(egui::TextEdit::singleline(&mut text).id_salt(index).desired_width(f32::INFINITY));
                        if field.changed() {
                            let read = desk.notices.about("cue", |problems| {
                                Cue::read(Source::typed("the cue", &text), playing.game.resource(), problems)
                            });
                            *cue = read.unwrap_or_else(|| cue.clone());
                        }
                        if field.has_focus() {
                            self.typed = Some((index, text));
                        }
                    });
                }
            },
        );
        removed.into_iter().for_each(|index| _ = scene.cues.remove(index));
        if theme::button(ui, "Add a cue now") {
            let thrown = playing
                .scene
                .patterns
                .iter()
                .find(|it| *it.thrower != Default::default())
                .map_or("Name", |it| &it.entry.name);
            scene.cues.push(((now * 100.0).round() / 100.0, Cue::Say(format!("{thrown}%throw1"))));
            scene.seconds = scene.seconds.max(now.ceil());
        }
        ui.weak(tr("Changed cues play once you go back in the timeline."));
    }
}
