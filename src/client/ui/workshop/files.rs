//! Writes the workshop's files, and asks first where that would lose a person's comments.

use std::{
    io,
    path::{Path, PathBuf},
};

use bevy_egui::egui::{self, Ui};

use crate::{
    client::{language::tr, notices::Notices, ui::theme},
    data::{
        folders, limits,
        text::{Location, Source, has_comments},
        thrower::Thrower,
    },
};

type Writing = Box<dyn FnOnce(&Path) -> io::Result<()> + Send + Sync>;

#[derive(Default)]
pub(super) struct Files {
    waiting: Option<(PathBuf, Writing)>,
}

impl Files {
    pub fn save(
        &mut self,
        path: PathBuf,
        notices: &mut Notices,
        write: impl FnOnce(&Path) -> io::Result<()> + Send + Sync + 'static,
    ) {
        match Source::open(Location::Disk(path.clone()), limits::SCENE_BYTES) {
            Ok(old) if has_comments(&old.text) => self.waiting = Some((path, Box::new(write))),
            _ => notices.wrote(&path, write(&path)),
        }
    }

    pub fn save_text(&mut self, path: PathBuf, text: String, notices: &mut Notices) {
        self.save(path, notices, move |path| folders::replace_file(path, text.as_bytes()));
    }

    /// A file name and a button. True when that is clicked.
    pub fn destination(ui: &mut Ui, path: &mut String, button: &str) -> bool {
        ui.add(egui::TextEdit::multiline(path).desired_rows(1).return_key(None).desired_width(f32::INFINITY));
        ui.add_enabled(!path.trim().is_empty(), egui::Button::new(tr(button))).clicked()
    }

    pub fn thrower(&mut self, ui: &mut Ui, path: &mut String, thrower: &Thrower, notices: &mut Notices) {
        let is_ron = Thrower::is_ron_file(path.trim().as_ref());
        if Self::destination(ui, path, if is_ron { "Save as RON" } else { "Save as a notecard" }) {
            let (text, losses) = thrower.text_for(path.trim().as_ref());
            notices.note("notecard", (!losses.is_empty()).then(|| losses.join("\n")));
            self.save_text(path.trim().into(), text, notices);
        }
    }

    pub fn ask(&mut self, ctx: &egui::Context, notices: &mut Notices) {
        let Some((path, write)) = self.waiting.take() else { return };
        let beside = || {
            folders::unused(
                path.parent().unwrap_or(&path),
                &Location::Disk(path.clone()).stem(),
                &path.extension().unwrap_or_default().to_string_lossy(),
            )
        };
        let answer = egui::Modal::new("overwrite".into()).show(ctx, |ui| {
            ui.set_width(440.0);
            theme::heading(ui, "This file has comments");
            ui.label(path.display().to_string());
            ui.label(tr("Saving over it would lose them."));
            ui.horizontal(|ui| ["Save beside it", "Save over it", "Cancel"].map(|text| theme::button(ui, text))).inner
        });
        match answer.inner {
            [true, ..] => notices.wrote(&beside(), write(&beside())),
            [_, true, _] => notices.wrote(&path, write(&path)),
            [.., true] => {}
            _ => self.waiting = Some((path, write)),
        }
    }
}
