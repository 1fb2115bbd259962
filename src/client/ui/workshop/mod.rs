//! The workshop: a docked panel, a timeline, and a free camera over the running game.

mod actions;
mod aiming;
mod archery;
mod cues;
mod fields;
mod files;
mod plots;
mod preview;
mod prop_form;
mod scene_tab;
pub(super) mod thrower_form;
mod thrower_tab;
mod timeline;
mod viewport;

use bevy::prelude::*;
use bevy_egui::egui::{self, LayerId, Ui, UiBuilder};

use super::{desk::Desk, settings::SettingsPanel, theme};
use crate::{
    client::{language::tr, screen::Screen},
    data::Name,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Selection>();
}

pub const WIDTH: f32 = 410.0;

/// The prop or dummy that is being worked on.
#[derive(Resource, Default)]
pub struct Selection(pub Option<Name>);

#[derive(Clone, Copy, PartialEq, Default)]
enum Tab {
    #[default]
    Thrower,
    Scene,
    Bows,
    Plots,
    Settings,
}

#[derive(Default)]
pub(super) struct Workshop {
    tab: Tab,
    thrower: thrower_tab::ThrowerTab,
    scene: scene_tab::SceneTab,
    archery: archery::ArcheryTab,
    plots: plots::Plots,
    settings: SettingsPanel,
    files: files::Files,
}

pub(super) fn show(mut desk: Desk, mut viewport: viewport::Viewport, workshop: Local<Workshop>) {
    let (ctx, mut workshop) = (desk.ctx(), workshop);
    if *desk.screen != Screen::Workshop || desk.playing.replay.is_some() {
        return;
    }
    let Workshop { tab, thrower, scene, archery, plots, settings, files } = &mut *workshop;
    viewport.arrive(&desk.playing);
    let mut whole = Ui::new(
        ctx.clone(),
        "workshop".into(),
        UiBuilder::new().layer_id(LayerId::background()).max_rect(ctx.content_rect()),
    );
    egui::Panel::left("tools").resizable(false).exact_size(WIDTH).show(&mut whole, |ui| {
        tabs(ui, tab, &mut desk);
        if *tab == Tab::Settings {
            return settings.show(ui, &desk.playing.game, true).into_iter().for_each(|change| change.apply(&mut desk));
        }
        egui::ScrollArea::vertical().id_salt(*tab as u8).auto_shrink(false).show(ui, |ui| match tab {
            Tab::Thrower => thrower.show(ui, &mut desk, &mut viewport, files),
            Tab::Scene => scene.show(ui, &mut desk, &mut viewport, files),
            Tab::Bows => archery.show(ui, &mut desk, files),
            Tab::Plots | Tab::Settings => plots.show(ui, desk.playing.game.resource(), desk.playing.settings()),
        });
    });
    egui::Panel::bottom("timeline").resizable(false).show(&mut whole, |ui| timeline::show(ui, &mut desk));
    let pointer = viewport.show(&mut whole, &desk.playing, &desk.time);
    let is_taken = match tab {
        Tab::Thrower => thrower.work(&pointer, &mut desk, &mut viewport),
        Tab::Scene => scene.work(&pointer, &mut desk, &mut viewport),
        Tab::Bows => archery.work(&pointer, &mut desk, &mut viewport),
        Tab::Plots | Tab::Settings => false,
    };
    if let Some(name) = pointer.hit.and_then(|hit| hit.on).filter(|_| pointer.response.clicked() && !is_taken) {
        viewport.selection.0 = Some(name);
    }
    files.ask(&ctx, &mut desk.notices);
}

fn tabs(ui: &mut Ui, chosen: &mut Tab, desk: &mut Desk) {
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let tabs = [
            (Tab::Thrower, "Thrower"),
            (Tab::Scene, "Scene"),
            (Tab::Bows, "Bows"),
            (Tab::Plots, "Plots"),
            (Tab::Settings, "Settings"),
        ];
        tabs.into_iter().for_each(|(tab, text)| _ = ui.selectable_value(chosen, tab, tr(text)));
        ui.add_space(12.0);
        if theme::button(ui, "Close") {
            *desk.screen = Screen::Play;
        }
    });
    ui.separator();
}
