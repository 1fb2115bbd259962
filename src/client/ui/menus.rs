//! The title, the pause menu, the settings and the list of worlds and scenes.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, vec2};

use super::{desk::Desk, settings::SettingsPanel, theme};
use crate::{
    client::{
        FIRST_WORLD,
        language::tr,
        screen::{Page, Screen},
        switching::Open,
        world_from_the_playground,
    },
    data::{
        folders,
        scene::{Landscape, LoadedScene, PlayerEntry, Scene},
        text::Location,
    },
    opening::Script,
    stage::save::world_names,
};

#[derive(Default)]
pub(super) struct Menus {
    settings: SettingsPanel,
    /// Read when their page opens.
    listed: Option<(Vec<String>, Vec<Location>)>,
    name: String,
    seed: i64,
    start: Start,
}

#[derive(Clone, Copy, PartialEq, Default)]
enum Start {
    #[default]
    Playground,
    Survival,
    Creative,
    Flat,
}

pub(super) fn show(mut desk: Desk, mut exits: MessageWriter<AppExit>, mut menus: Local<Menus>) {
    let ctx = desk.ctx();
    menus.listed.take_if(|_| *desk.screen != Screen::Menu(Page::Worlds));
    match *desk.screen {
        Screen::Menu(page @ (Page::Title | Page::Pause)) => {
            let quits = theme::dialog(&ctx, &format!("{page:?}"), |ui| main_menu(ui, page, &mut desk));
            exits.write_batch(quits.then_some(AppExit::Success));
        }
        Screen::Menu(Page::Settings) => theme::dialog(&ctx, "settings", |ui| {
            ui.set_width(470.0);
            theme::heading(ui, "Settings");
            let room = vec2(470.0, (ctx.content_rect().height() - 190.0).min(520.0));
            if let Some(change) = ui.allocate_ui(room, |ui| menus.settings.show(ui, &desk.playing.game, false)).inner {
                change.apply(&mut desk);
            }
            back(ui, &mut desk);
        }),
        Screen::Menu(Page::Worlds) => theme::dialog(&ctx, "worlds", |ui| {
            menus.worlds(ui, &mut desk);
            back(ui, &mut desk);
        }),
        _ => {}
    }
}

pub(super) fn back(ui: &mut Ui, desk: &mut Desk) {
    ui.add_space(4.0);
    if theme::button(ui, "Back") {
        *desk.screen = Screen::Menu(Page::Pause);
    }
}

pub(super) fn world(name: &str) -> Open {
    Open { opening: world_from_the_playground(Some(name.to_owned())), at: None }
}

/// True to quit.
fn main_menu(ui: &mut Ui, page: Page, desk: &mut Desk) -> bool {
    let is_title = page == Page::Title;
    ui.set_width(260.0);
    ui.vertical_centered(|ui| match is_title {
        true => {
            ui.label(egui::RichText::new("OVERARM").size(50.0).color(theme::AMBER));
            ui.weak(tr("Throw things. Knock things over."));
        }
        false => theme::heading(ui, "Paused"),
    });
    ui.add_space(6.0);
    let choices = [
        (if is_title { "Play" } else { "Resume" }, Screen::Play),
        ("Challenges", Screen::Menu(Page::Challenges)),
        ("Workshop", Screen::Workshop),
        ("Worlds and scenes", Screen::Menu(Page::Worlds)),
        ("Settings", Screen::Menu(Page::Settings)),
        ("Controls", Screen::Menu(Page::Controls)),
        ("Mods", Screen::Menu(Page::Mods)),
    ];
    for (text, screen) in choices {
        if theme::wide_button(ui, text).clicked() {
            *desk.screen = screen;
        }
    }
    if !is_title && desk.playing.opening.world.is_none() && theme::wide_button(ui, "Back to the playground").clicked() {
        desk.opens.write(world(FIRST_WORLD));
    }
    if !is_title && theme::wide_button(ui, "Title").clicked() {
        *desk.screen = Screen::Menu(Page::Title);
    }
    theme::wide_button(ui, "Quit").clicked()
}

impl Menus {
    fn worlds(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (worlds, scenes) =
            self.listed.get_or_insert_with(|| (world_names(), folders::list("scenes", "ron"))).clone();
        ui.horizontal_top(|ui| {
            list(ui, "Worlds", |ui| {
                for name in &worlds {
                    let is_open = desk.playing.opening.world.as_ref() == Some(name);
                    match ui.selectable_label(is_open, name).clicked() {
                        true if is_open => *desk.screen = Screen::Play,
                        true => _ = desk.opens.write(world(name)),
                        false => {}
                    }
                }
            });
            ui.vertical(|ui| self.new_world(ui, &worlds, desk));
            list(ui, "Scenes", |ui| {
                for file in scenes {
                    if ui.selectable_label(false, file.stem()).clicked() {
                        desk.opens.write(Open::scene(Script::File(file)));
                    }
                }
            });
        });
    }

    fn new_world(&mut self, ui: &mut Ui, taken: &[String], desk: &mut Desk) {
        ui.set_width(230.0);
        theme::heading(ui, "New world");
        ui.add(egui::TextEdit::singleline(&mut self.name).hint_text(tr("Name")).desired_width(200.0));
        let starts = [
            (Start::Playground, "Playground"),
            (Start::Survival, "Hills, survival"),
            (Start::Creative, "Hills, creative"),
            (Start::Flat, "Flat, creative"),
        ];
        starts.into_iter().for_each(|(start, text)| _ = ui.radio_value(&mut self.start, start, tr(text)));
        ui.add_enabled(
            matches!(self.start, Start::Survival | Start::Creative),
            egui::DragValue::new(&mut self.seed).prefix(tr("Seed") + " "),
        );
        let name = self.name.trim();
        let is_taken = taken.iter().any(|other| other == name);
        if ui.add_enabled(!name.is_empty() && !is_taken, egui::Button::new(tr("Create"))).clicked() {
            let mut open = world(name);
            if self.start != Start::Playground {
                let terrain =
                    if self.start == Start::Flat { Landscape::Flat } else { Landscape::Hills { seed: self.seed } };
                let player = PlayerEntry { creative: self.start != Start::Survival, ..default() };
                open.opening.script = Script::Draft(Box::new(LoadedScene::of(Scene { terrain, player, ..default() })));
            }
            desk.opens.write(open);
        }
        if is_taken {
            ui.weak(tr("There is a world of that name."));
        }
    }
}

fn list(ui: &mut Ui, title: &str, entries: impl FnOnce(&mut Ui)) {
    ui.vertical(|ui| {
        ui.set_width(200.0);
        theme::heading(ui, title);
        let area =
            egui::ScrollArea::vertical().id_salt(title).max_height(360.0).min_scrolled_height(360.0).auto_shrink(false);
        area.show(ui, |ui| ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), entries));
    });
}
