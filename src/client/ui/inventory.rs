//! The inventory screen. A stack is dragged, or clicked and then its new place clicked.

use bevy::prelude::{Local, Single, With};
use bevy_egui::egui::{self, Color32, LayerId, Order, PointerButton, Rect, Ui, Vec2};

use super::{
    belongings::Belongings,
    context::PanelContext,
    crafting::Crafting,
    fit,
    icons::IconSource,
    slot::{self, receives},
    theme,
};
use crate::{
    client::{language::tr, screen::Screen},
    data::{
        item_stack::ItemStack,
        privilege::Privilege,
        scene::{Cue, HOTBAR_SLOTS, SLOTS},
    },
    view::{Inventory, LocalPlayer, PlayerView},
};

#[derive(Default)]
pub(super) struct InventoryScreen {
    /// The slot, from 0, and how many of its stack are on the pointer. Nothing moves until they are put down.
    lifted: Option<(usize, u16)>,
    crafting: Crafting,
    shows_palette: bool,
    search: String,
}

pub(super) fn show(
    mut panel: PanelContext,
    player: Single<(&PlayerView, &Inventory), With<LocalPlayer>>,
    mut icons: IconSource,
    mut screen: Local<InventoryScreen>,
) {
    if *panel.screen != Screen::Inventory {
        screen.lifted = None;
        return;
    }
    let ctx = panel.ctx();
    let (player, inventory) = *player;
    let is_creative = player.mode.is_creative() && panel.company.may(Privilege::Creative);
    let is_withheld = player.mode.is_creative() && !is_creative;
    let mut belongings = Belongings { inventory, settings: &panel.settings, is_creative, icons: icons.icons() };
    let mut cues = Vec::new();
    theme::dialog(&ctx, "inventory", |ui| {
        screen.show(ui, &mut belongings, &mut cues);
        if is_withheld {
            ui.colored_label(theme::AMBER, tr("All items and the bin need the privilege creative."));
        }
    });
    for cue in cues {
        panel.outbox.give(cue);
    }
}

impl InventoryScreen {
    pub fn show(&mut self, ui: &mut Ui, belongings: &mut Belongings, cues: &mut Vec<Cue>) {
        let lifted = self.lifted.and_then(|(slot, count)| Some(belongings.inventory.get(slot)?.with_count(count)));
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width((slot::size(ui) + 4.0) * HOTBAR_SLOTS as f32);
                theme::heading(ui, "Inventory");
                if self.crafting.show_grid(ui, belongings, lifted.as_ref(), cues) {
                    self.lifted = None;
                }
                ui.add_space(8.0);
                self.slots(ui, belongings, cues);
                ui.weak(tr("A bow shoots what is in the slot after it. The right button takes half."));
            });
            ui.add_space(12.0);
            ui.vertical(|ui| self.book(ui, belongings, cues));
        });
        if let (Some(stack), Some(at)) = (lifted, ui.ctx().pointer_latest_pos()) {
            let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, "lifted".into()));
            slot::paint_stack(
                &painter,
                Rect::from_center_size(at, Vec2::splat(slot::size(ui))),
                &stack,
                &mut belongings.icons,
                Color32::WHITE,
            );
        }
    }

    fn slots(&mut self, ui: &mut Ui, belongings: &mut Belongings, cues: &mut Vec<Cue>) {
        let (inventory, lifted) = (belongings.inventory, self.lifted);
        // The hotbar is at the bottom, as it is on the screen.
        for first in (HOTBAR_SLOTS..SLOTS).step_by(HOTBAR_SLOTS).chain([0]) {
            ui.add_space(if first == 0 { 8.0 } else { 0.0 });
            ui.horizontal(|ui| {
                for index in first..first + HOTBAR_SLOTS {
                    let gone = lifted.filter(|&(from, _)| from == index).map_or(0, |(_, count)| count);
                    let left =
                        inventory.get(index).filter(|it| it.count > gone).map(|it| it.with_count(it.count - gone));
                    let response =
                        belongings.slot(ui, &format!("Slot {}", index + 1), left.as_ref(), index == inventory.selected);
                    let halves = response.secondary_clicked() || response.drag_started_by(PointerButton::Secondary);
                    match (lifted, inventory.get(index)) {
                        (Some((from, count)), _) if receives(&response) => {
                            if from != index {
                                cues.push(Cue::MoveSome(from + 1, index + 1, count));
                            }
                            self.lifted = None;
                        }
                        (None, Some(stack)) if halves => self.lifted = Some((index, stack.count.div_ceil(2))),
                        (None, Some(stack)) if response.clicked() || response.drag_started() => {
                            self.lifted = Some((index, stack.count))
                        }
                        _ => {}
                    }
                }
            });
        }
    }

    fn book(&mut self, ui: &mut Ui, belongings: &mut Belongings, cues: &mut Vec<Cue>) {
        ui.set_width((slot::size(ui) + 4.0) * 6.0 + 16.0);
        self.shows_palette &= belongings.is_creative;
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.shows_palette, false, tr("Recipes"));
            if belongings.is_creative {
                ui.selectable_value(&mut self.shows_palette, true, tr("All items"));
                let bin = ui.button(tr("Bin")).on_hover_text(tr("Put a stack here to destroy it."));
                if let Some((slot, _)) = self.lifted.take_if(|_| receives(&bin)) {
                    cues.push(Cue::Discard(slot + 1));
                }
            }
        });
        ui.add(egui::TextEdit::singleline(&mut self.search).hint_text(tr("Search")).desired_width(f32::INFINITY));
        let content = belongings.icons.content;
        let settings = belongings.settings;
        let search = self.search.to_lowercase();
        let is_listed = |name: &str| {
            content.is_enabled(name, settings)
                && (name.contains(&search) || slot::label(content, name).to_lowercase().contains(&search))
        };
        let is_flowing = |name: &str| content.blocks.find(name).is_some_and(|block| block.level.is_some());
        let pages = fit::up_to(fit::list_height(ui, 380.0)).auto_shrink(false);
        fit::scroll(ui, pages, |ui| {
            ui.horizontal_wrapped(|ui| {
                if !self.shows_palette {
                    return self.crafting.show_recipes(ui, belongings, is_listed);
                }
                for name in content.items.keys().filter(|name| is_listed(name) && !is_flowing(name)) {
                    if belongings.slot(ui, name, Some(&ItemStack::new(name.clone(), 1)), false).clicked() {
                        cues.push(Cue::Take(ItemStack::new(name.clone(), content.stack_max(name))));
                    }
                }
            });
        });
    }
}
