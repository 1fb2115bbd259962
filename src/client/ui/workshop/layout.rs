//! Lays the workshop out, and lets the open tab have the pointer first.

use bevy::prelude::*;
use bevy_egui::egui::{self, LayerId, Ui, UiBuilder};

use super::{
    archery::ArcheryTab, context::Workshop, files::Files, plots::Plots, prop_plots::PropPlots, scene_tab::SceneTab,
    thrower_tab::ThrowerTab, timeline::Timeline, viewport::Pointer,
};
use crate::client::{
    language::tr,
    replay::ToggleReplay,
    screen::Screen,
    ui::{
        settings::{SettingsPanel, SettingsStore},
        theme,
    },
};

/// With less room than this beside the tools, the timeline goes under them.
const TIMELINE_WIDTH: f32 = 640.0;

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
pub(in crate::client::ui) struct Tabs {
    open: Tab,
    thrower: ThrowerTab,
    scene: SceneTab,
    archery: ArcheryTab,
    plots: Plots,
    prop_plots: PropPlots,
    plots_props: bool,
    settings: SettingsPanel,
    files: Files,
}

pub(in crate::client::ui) fn show(
    mut shop: Workshop,
    mut store: SettingsStore,
    mut replay_toggles: MessageWriter<ToggleReplay>,
    mut tabs: Local<Tabs>,
    mut timeline: Local<Timeline>,
) {
    if *shop.panel.screen != Screen::Workshop || shop.panel.replaying.is_some() {
        return;
    }
    let ctx = shop.panel.ctx();
    let width = ctx.content_rect().width();
    shop.viewport.arrive(shop.figures.local(), &shop.props, theme::WORKSHOP_WIDTH / width);
    let everywhere = UiBuilder::new().layer_id(LayerId::background()).max_rect(ctx.content_rect());
    let mut whole = Ui::new(ctx.clone(), "workshop".into(), everywhere);
    let mut show_timeline = |whole: &mut Ui, shop: &mut Workshop| {
        let panel = egui::Panel::bottom("timeline").resizable(false);
        panel.show(whole, |ui| timeline.show(ui, shop, &mut replay_toggles));
    };
    let is_narrow = width < theme::WORKSHOP_WIDTH + TIMELINE_WIDTH;
    if is_narrow {
        show_timeline(&mut whole, &mut shop);
    }
    egui::Panel::left("tools").resizable(false).exact_size(theme::WORKSHOP_WIDTH).show(&mut whole, |ui| {
        tabs.show_headers(ui, &mut shop);
        tabs.show_open(ui, &mut shop, &mut store);
    });
    if !is_narrow {
        show_timeline(&mut whole, &mut shop);
    }
    let pointer = shop.viewport.show(&mut whole, &shop.panel.time);
    let is_taken = tabs.work(&pointer, &mut shop);
    if !is_taken
        && pointer.response.clicked()
        && let Some(name) = pointer.hit.and_then(|hit| hit.on)
    {
        shop.select(name);
    }
    tabs.files.ask(&ctx, &mut shop.panel.notices);
}

impl Tabs {
    fn show_headers(&mut self, ui: &mut Ui, shop: &mut Workshop) {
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
            for (tab, text) in tabs {
                ui.selectable_value(&mut self.open, tab, tr(text));
            }
            ui.add_space(12.0);
            if theme::button(ui, "Close") {
                *shop.panel.screen = Screen::Play;
            }
        });
        ui.separator();
    }

    fn show_open(&mut self, ui: &mut Ui, shop: &mut Workshop, store: &mut SettingsStore) {
        let page = egui::ScrollArea::vertical().id_salt(self.open as u8).auto_shrink(false);
        match self.open {
            Tab::Thrower => page.show(ui, |ui| self.thrower.show(ui, shop, &mut self.files)).inner,
            Tab::Scene => page.show(ui, |ui| self.scene.show(ui, shop, &mut self.files)).inner,
            Tab::Bows => page.show(ui, |ui| self.archery.show(ui, shop, &mut self.files)).inner,
            Tab::Plots => page.show(ui, |ui| self.show_plots(ui, shop)).inner,
            // It scrolls by itself, under its search field.
            Tab::Settings => store.edit(ui, &mut self.settings, true, &mut shop.panel),
        }
    }

    fn show_plots(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.plots_props, false, tr("Arrows"));
            ui.selectable_value(&mut self.plots_props, true, tr("Thrown props"));
        });
        if self.plots_props {
            self.prop_plots.show(ui, shop);
        } else {
            self.plots.show(ui, &shop.panel.content, &shop.panel.settings);
        }
    }

    /// True if the open tab took the pointer's click.
    fn work(&mut self, pointer: &Pointer, shop: &mut Workshop) -> bool {
        match self.open {
            Tab::Thrower => self.thrower.work(pointer, shop),
            Tab::Scene => self.scene.work(pointer, shop),
            Tab::Bows => self.archery.work(pointer, shop),
            Tab::Plots | Tab::Settings => false,
        }
    }
}
