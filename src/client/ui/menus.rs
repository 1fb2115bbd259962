//! The title, the pause menu, the settings and the list of worlds and scenes.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, vec2};

use super::{
    context::PanelContext,
    fit,
    player_chooser::PlayerChooser,
    settings::{SettingsPanel, SettingsStore},
    theme,
    together::Together,
};
use crate::{
    client::{
        language::tr,
        open::{FIRST_WORLD, Open},
        screen::{Page, Screen},
    },
    data::{
        folders,
        scene::{Landscape, LoadedScene, PlayerEntry, Scene},
        settings::{SettingChanges, Settings},
        text::Location,
    },
    opening::Script,
    stage::save::world_names,
};

/// Of the form for a new world.
const FORM_WIDTH: f32 = 230.0;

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

pub(super) fn show(
    mut panel: PanelContext,
    mut players: PlayerChooser,
    mut together: Together,
    mut store: SettingsStore,
    mut exits: MessageWriter<AppExit>,
    mut menus: Local<Menus>,
) {
    let ctx = panel.ctx();
    menus.listed.take_if(|_| *panel.screen != Screen::Menu(Page::Worlds));
    match *panel.screen {
        Screen::Menu(page @ (Page::Title | Page::Pause)) => {
            let quits = theme::dialog(&ctx, &format!("{page:?}"), |ui| {
                main_menu(ui, page, &mut players, &mut together, &mut panel)
            });
            if quits {
                exits.write(AppExit::Success);
            }
        }
        Screen::Menu(Page::Settings) => theme::dialog(&ctx, "settings", |ui| {
            ui.set_width(470.0);
            theme::heading(ui, "Settings");
            let room = vec2(470.0, fit::list_height(ui, 520.0));
            ui.allocate_ui(room, |ui| store.edit(ui, &mut menus.settings, false, &mut panel));
            back(ui, &mut panel);
        }),
        Screen::Menu(Page::Worlds) => theme::dialog(&ctx, "worlds", |ui| {
            menus.worlds(ui, &mut panel);
            back(ui, &mut panel);
        }),
        _ => {}
    }
}

pub(super) fn back(ui: &mut Ui, panel: &mut PanelContext) {
    ui.add_space(4.0);
    if theme::button(ui, "Back") {
        *panel.screen = Screen::Menu(Page::Pause);
    }
}

/// True to quit.
fn main_menu(
    ui: &mut Ui,
    page: Page,
    players: &mut PlayerChooser,
    together: &mut Together,
    panel: &mut PanelContext,
) -> bool {
    let is_title = page == Page::Title;
    theme::menu_width(ui);
    ui.vertical_centered(|ui| match is_title {
        true => {
            ui.label(egui::RichText::new("OVERARM").size(50.0).color(theme::AMBER));
            ui.weak(tr("Throw things. Knock things over."));
        }
        false if panel.company.is_shared() => theme::heading(ui, "Menu"),
        false => theme::heading(ui, "Paused"),
    });
    ui.add_space(6.0);
    if !is_title {
        players.show(ui);
    }
    let quits = ui.horizontal_wrapped(|ui| main_buttons(ui, is_title, together, panel)).inner;
    if !is_title && panel.company.is_shared() {
        theme::caption(ui, "Players");
        together.players(ui, panel);
    }
    quits
}

/// True to quit.
fn main_buttons(ui: &mut Ui, is_title: bool, together: &mut Together, panel: &mut PanelContext) -> bool {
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
            *panel.screen = screen;
        }
    }
    together.buttons(ui, panel);
    let is_in_a_scene = !panel.draft.is_saved_world() && !panel.company.is_guest();
    if !is_title && is_in_a_scene && theme::wide_button(ui, "Back to the playground").clicked() {
        panel.opens.write(Open::world(FIRST_WORLD));
    }
    if !is_title && theme::wide_button(ui, "Title").clicked() {
        *panel.screen = Screen::Menu(Page::Title);
    }
    theme::wide_button(ui, "Quit").clicked()
}

impl Menus {
    fn worlds(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        let (worlds, scenes) = self
            .listed
            .get_or_insert_with(|| (world_names(), [folders::shows(), folders::list("scenes", "ron")].concat()))
            .clone();
        ui.horizontal_top(|ui| {
            list(ui, "Worlds", |ui| {
                for name in &worlds {
                    let is_open = panel.draft.opening.world.as_ref() == Some(name);
                    match ui.selectable_label(is_open, name).clicked() {
                        true if is_open => *panel.screen = Screen::Play,
                        true => {
                            panel.opens.write(Open::world(name));
                        }
                        false => {}
                    }
                }
            });
            ui.vertical(|ui| self.new_world(ui, &worlds, panel));
            list(ui, "Scenes", |ui| {
                for file in scenes {
                    if ui.selectable_label(false, file.stem()).clicked() {
                        panel.opens.write(Open::scene(Script::File(file)));
                    }
                }
            });
        });
    }

    fn new_world(&mut self, ui: &mut Ui, taken: &[String], panel: &mut PanelContext) {
        ui.set_width(FORM_WIDTH);
        theme::heading(ui, "New world");
        ui.add(egui::TextEdit::singleline(&mut self.name).hint_text(tr("Name")).desired_width(200.0));
        let starts = [
            (Start::Playground, "Playground"),
            (Start::Survival, "Hills, survival"),
            (Start::Creative, "Hills, creative"),
            (Start::Flat, "Flat, creative"),
        ];
        for (start, text) in starts {
            ui.radio_value(&mut self.start, start, tr(text));
        }
        ui.add_enabled(
            matches!(self.start, Start::Survival | Start::Creative),
            egui::DragValue::new(&mut self.seed).prefix(tr("Seed") + " "),
        );
        let name = self.name.trim();
        let is_taken = taken.iter().any(|other| other == name);
        if ui.add_enabled(!name.is_empty() && !is_taken, egui::Button::new(tr("Create"))).clicked() {
            let mut open = Open::world(name);
            if self.start != Start::Playground {
                let terrain =
                    if self.start == Start::Flat { Landscape::Flat } else { Landscape::Hills { seed: self.seed } };
                let player = PlayerEntry { creative: self.start != Start::Survival, ..default() };
                let settings = SettingChanges::between(&default(), &Settings { destruction: true, ..default() });
                let scene = Scene { terrain, player, settings, ..default() };
                open.opening.script = Script::Draft(Box::new(LoadedScene::of(scene)));
            }
            panel.opens.write(open);
        }
        if is_taken {
            ui.weak(tr("There is a world of that name."));
        }
    }
}

fn list(ui: &mut Ui, title: &str, entries: impl FnOnce(&mut Ui)) {
    ui.vertical(|ui| {
        let beside_the_form = (fit::room(ui.ctx()).x - FORM_WIDTH) / 2.0 - ui.spacing().item_spacing.x;
        ui.set_width(beside_the_form.clamp(100.0, 200.0));
        theme::heading(ui, title);
        let area = fit::up_to(fit::list_height(ui, 360.0)).id_salt(title).auto_shrink(false);
        fit::scroll(ui, area, |ui| ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), entries));
    });
}
