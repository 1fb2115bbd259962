//! A scene's cues, each as its time and its RON.

use bevy_egui::egui::{self, Ui};

use super::{context::Workshop, fields, timeline};
use crate::{
    client::{language::tr, notices::Notices, ui::theme},
    data::{
        content::Content,
        scene::{Cue, LoadedScene},
        text::{Source, to_ron_line},
    },
};

#[derive(Default)]
pub(super) struct CueList {
    /// The cue that is being typed, which may not be valid yet.
    typed: Option<(usize, String)>,
}

impl CueList {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        if shop.panel.draft.is_saved_world() {
            return timeline::offer_a_scene(ui, shop);
        }
        let panel = &mut shop.panel;
        let scene = &mut panel.draft.loaded.scene;
        fields::row(ui, "Length", |ui| fields::seconds(ui, &mut scene.seconds));
        let mut removed = None;
        let list = egui::ScrollArea::vertical().id_salt("cues").max_height(220.0);
        list.show_rows(ui, 24.0, scene.cues.len(), |ui, rows| {
            for index in rows {
                let (time, cue) = &mut scene.cues[index];
                ui.horizontal(|ui| {
                    if ui.small_button("🗙").clicked() {
                        removed = Some(index);
                    }
                    fields::seconds(ui, time);
                    self.edit_as_text(ui, index, cue, &panel.content, &mut panel.notices);
                });
            }
        });
        if let Some(index) = removed {
            scene.cues.remove(index);
        }
        if theme::button(ui, "Add a cue now") {
            add_a_throw(&mut panel.draft.loaded, shop.game.seconds());
        }
        ui.weak(tr("Changed cues play once you go back in the timeline."));
    }

    fn edit_as_text(&mut self, ui: &mut Ui, index: usize, cue: &mut Cue, content: &Content, notices: &mut Notices) {
        let typed = self.typed.take_if(|(own, _)| *own == index);
        let mut text = typed.map_or_else(|| to_ron_line(cue), |(_, text)| text);
        let field = ui.add(egui::TextEdit::singleline(&mut text).id_salt(index).desired_width(f32::INFINITY));
        if field.changed()
            && let Some(read) =
                notices.about("cue", |problems| Cue::read(Source::typed("the cue", &text), content, problems))
        {
            *cue = read;
        }
        if field.has_focus() {
            self.typed = Some((index, text));
        }
    }
}

/// A cue to start from, which throws the scene's first thrower.
fn add_a_throw(loaded: &mut LoadedScene, now: f64) {
    let thrower = loaded.patterns.iter().find(|pattern| *pattern.thrower != Default::default());
    let name = thrower.map_or("Name", |pattern| &pattern.entry.name);
    let mut cue = Cue::Say(format!("{name}%throw1"));
    if let Some(owner) = thrower.and_then(|pattern| pattern.entry.owner.as_ref()) {
        cue = cue.by(owner);
    }
    loaded.scene.cues.push(((now * 100.0).round() / 100.0, cue));
    loaded.scene.seconds = loaded.scene.seconds.max(now.ceil());
}
