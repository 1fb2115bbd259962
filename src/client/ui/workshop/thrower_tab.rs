//! The selected prop's thrower: throw it, watch its sequence, change it, and take it in or out as a notecard.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui, util::undoer::Undoer};

use super::{
    aiming::Aiming,
    fields,
    files::Files,
    preview::Preview,
    thrower_form,
    viewport::{Pointer, Viewport},
};
use crate::{
    client::{
        Playing,
        language::tr,
        ui::{desk::Desk, theme},
    },
    data::{
        Name,
        file_kind::FileKind,
        folders,
        scene::{Cue, Pattern},
        text::{Location, Problem, Source, looks_like_ron},
        thrower::Thrower,
    },
    sim::{
        cast::Cast,
        journal::Notes,
        prop::{Prop, Shelf, Stance},
        thrower::{Agenda, Leg, Thrown},
    },
    stage::throw_from_home,
};

const COMMANDS: [&str; 9] =
    ["show", "hide", "fadeshow", "fadehide", "flasher%on", "flasher%off", "attach", "detach", "die"];

#[derive(Default)]
pub(super) struct ThrowerTab {
    /// Whose history and file name these are.
    subject: Option<Name>,
    history: Undoer<Thrower>,
    path: String,
    /// The throw that is previewed and aimed, from 0.
    throw: u8,

    preview: Preview,
    aiming: Aiming,
}

/// Of a prop in the world or out of it.
pub(super) fn pattern_of(playing: &Playing, name: &str) -> Option<Arc<Pattern>> {
    let present = playing.game.resource::<Cast>().get(name).and_then(|entity| playing.game.get::<Prop>(entity));
    present.or(playing.game.resource::<Shelf>().props.get(name).map(|(prop, _)| prop)).map(|prop| prop.pattern.clone())
}

/// Chooses among everything that has a name.
pub(super) fn chooser(ui: &mut Ui, playing: &Playing, viewport: &mut Viewport) {
    let present = playing
        .game
        .resource::<Cast>()
        .iter()
        .filter(|(name, _)| &***name != crate::data::scene::PLAYER_NAME && !name.contains('#'));
    let names = present.map(|(name, _)| name).chain(playing.game.resource::<Shelf>().props.keys()).cloned();
    let mut name = viewport.selection.0.clone().unwrap_or_default();
    if fields::pick(ui, &mut name, names, str::to_owned) {
        viewport.visit(playing, name);
    }
}

impl ThrowerTab {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, viewport: &mut Viewport, files: &mut Files) {
        let selected = viewport.selection.0.clone().and_then(|name| Some((pattern_of(&desk.playing, &name)?, name)));
        let Some((pattern, name)) = selected else {
            chooser(ui, &desk.playing, viewport);
            ui.label(tr("Click a prop to edit its thrower. The Scene tab adds props."));
            return;
        };
        if self.subject.replace(name.clone()).as_ref() != Some(&name) {
            (self.history, self.path) = (default(), usual_path(&desk.playing, &pattern));
        }
        let mut thrower = (*pattern.thrower).clone();
        self.history.feed_state(ui.input(|input| input.time), &thrower);
        ui.horizontal(|ui| {
            chooser(ui, &desk.playing, viewport);
            self.undo_and_redo(ui, &mut thrower);
        });
        self.commands(ui, &name, &mut desk.playing);
        ui.add(egui::Label::new(egui::RichText::new(sequence(&desk.playing, &name).join(" › ")).weak()).truncate());
        self.notecard(ui, &mut thrower, desk);
        self.aiming.show(ui, &self.preview);
        thrower_form::show(ui, &mut thrower);
        fields::section(ui, "Save", true, |ui| files.thrower(ui, &mut self.path, &thrower, &mut desk.notices));
        if thrower != *pattern.thrower {
            desk.playing.edit(Cue::Equip(name, Arc::new(thrower)));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, desk: &mut Desk, viewport: &mut Viewport) -> bool {
        let Some(name) = viewport.selection.0.clone().filter(|name| pattern_of(&desk.playing, name).is_some()) else {
            return false;
        };
        self.preview.keep_up(&mut desk.playing, &name, self.throw + 1, desk.time.elapsed_secs());
        self.preview.draw(&mut viewport.guides);
        self.aiming.work(pointer, &mut desk.playing, (&name, self.throw + 1), &mut viewport.guides)
    }

    fn undo_and_redo(&mut self, ui: &mut Ui, thrower: &mut Thrower) {
        let asks = |ui: &mut Ui, text: &str, is_possible: bool, key: Key| {
            let is_typed =
                !ui.ctx().text_edit_focused() && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
            ui.add_enabled(is_possible, egui::Button::new(tr(text))).clicked() || is_typed
        };
        let undoes = asks(ui, "Undo", self.history.has_undo(thrower), Key::Z);
        let other = match asks(ui, "Redo", self.history.has_redo(thrower), Key::Y) {
            true => self.history.redo(thrower),
            false if undoes => self.history.undo(thrower),
            false => None,
        };
        other.into_iter().for_each(|other| thrower.clone_from(other));
    }

    fn commands(&mut self, ui: &mut Ui, name: &str, playing: &mut Playing) {
        let order = |command: &str| Cue::Say(format!("/66 {name}%{command}"));
        ui.horizontal(|ui| {
            for number in 1..=3 {
                if ui.add(egui::Button::new(format!("throw{number}")).selected(self.throw + 1 == number)).clicked() {
                    (self.throw, playing.is_paused) = (number - 1, false);
                    throw_from_home(name, number).into_iter().for_each(|cue| playing.give(cue));
                }
            }
            if ui.button("reset").clicked() {
                playing.give(order("reset"));
            }
            ui.menu_button(tr("More"), |ui| {
                COMMANDS.into_iter().filter(|&it| ui.button(it).clicked()).for_each(|it| playing.give(order(it)))
            });
        });
    }

    fn notecard(&mut self, ui: &mut Ui, thrower: &mut Thrower, desk: &mut Desk) {
        let is_a_paste = |event: &egui::Event| matches!(event, egui::Event::Paste(_));
        let mut pastes = !ui.ctx().text_edit_focused() && ui.input(|input| input.events.iter().any(is_a_paste));
        ui.horizontal(|ui| {
            pastes |= theme::button(ui, "Paste a notecard");
            if theme::button(ui, "Copy as a notecard") {
                let (card, losses) = thrower.to_card();
                ui.ctx().copy_text(card);
                desk.notices.say("The notecard is on the clipboard.");
                desk.notices.note("notecard", (!losses.is_empty()).then(|| losses.join("\n")));
            }
        });
        if !pastes {
            return;
        }
        let source = Source::typed("the notecard", &desk.clipboard.get_text().unwrap_or_default());
        let read = desk.notices.about("notecard", |problems| match FileKind::of(&source) {
            kind if kind == Ok(FileKind::ThrowerCard) || looks_like_ron(&source.text) => {
                Thrower::read(source, problems)
            }
            _ => Err(problems.error(|| Problem::general("Copy a *thrower notecard or a RON thrower first."))),
        });
        if let Some(read) = read {
            self.history.add_undo(thrower);
            *thrower = read;
            desk.notices.news.get_or_insert(("The prop has its new thrower.".to_owned(), 0.0));
        }
    }
}

/// Its own file if it has one on the disk, and otherwise one in the player's config folder.
fn usual_path(playing: &Playing, pattern: &Pattern) -> String {
    let own =
        || std::path::Path::new("throwers").join(folders::file_name(&pattern.entry.name, "ron").unwrap_or_default());
    let path =
        match pattern.entry.thrower.as_ref().map(|file| folders::overriding(playing.scene.location.sibling(file))) {
            Some(Location::Disk(path)) => path,
            Some(Location::BuiltIn(path)) => folders::own_config().join(path),
            _ => folders::own_config().join(own()),
        };
    path.display().to_string()
}

/// The step that a prop is in, and those that are waiting.
fn sequence(playing: &Playing, name: &str) -> Vec<String> {
    let game = &playing.game;
    let state = game
        .resource::<Cast>()
        .get(name)
        .and_then(|it| game.entity(it).get_components::<(&Stance, Option<&Thrown>)>().ok());
    let now = match state {
        None => "Out of the world".to_owned(),
        Some((Stance::Worn { by, .. }, _)) => format!("Worn by {by}"),
        Some((Stance::Carried, _)) => "Carried".to_owned(),
        Some((_, None)) => "Ready".to_owned(),
        Some((Stance::Frozen, _)) => "Frozen".to_owned(),
        Some((_, Some(Thrown { number, leg, .. }))) => match leg {
            Leg::Falling { .. } => format!("Throw {number}: in free flight"),
            Leg::Flying { target, .. } => format!("Throw {number}: flying to {target}"),
            Leg::Hovering { .. } => format!("Throw {number}: hovering"),
            Leg::Arrived => format!("Throw {number}: arrived"),
        },
    };
    let waiting = game
        .resource::<Agenda>()
        .upcoming(name)
        .take(3)
        .map(|(due, step)| format!("{} ({:.1} s)", tr(step), due.since(game.now())));
    [tr(now)].into_iter().chain(waiting).collect()
}
