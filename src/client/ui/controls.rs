//! The page on which keys and buttons are bound.

use bevy::prelude::*;
use bevy_egui::egui;

use super::{context::PanelContext, fit, menus::back, theme};
use crate::client::{
    input::{Action, Binding, Bindings, Receiver, Routed},
    language::tr,
    screen::{Claim, Page, Screen},
};

/// `waiting` is the action that the next press is for, and whether that is to be on a gamepad.
pub(super) fn show(
    mut panel: PanelContext,
    mut routed: MessageReader<Routed>,
    mut bindings: ResMut<Bindings>,
    mut waiting: Local<Option<(Action, bool)>>,
) {
    let offered = routed.read().filter(|routed| routed.to == Receiver::Rebinding).last();
    if *panel.screen != Screen::Menu(Page::Controls) {
        *waiting = None;
        return;
    }
    if let Some(binding) = offered.and_then(|routed| routed.event.pressed())
        && let Some((action, is_pad)) = waiting.take()
        && binding.is_pad() == is_pad
        && (binding != Binding::Key(KeyCode::Escape) || action == Action::Menu)
    {
        bindings.bind(action, binding);
        bindings.save(&mut panel.notices);
    }
    theme::dialog(&panel.ctx(), "controls", |ui| {
        theme::heading(ui, "Controls");
        ui.weak(tr("1 to 8 and the wheel choose a slot. A gamepad's sticks walk and look."));
        let list = fit::up_to(fit::list_height(ui, 520.0));
        fit::scroll(ui, list, |ui| {
            egui::Grid::new("bindings").striped(true).min_col_width(150.0).show(ui, |ui| {
                for &action in Action::ALL {
                    row(ui, action, &bindings, &mut waiting);
                }
            });
        });
        ui.horizontal(|ui| {
            back(ui, &mut panel);
            if theme::button(ui, "Reset all") {
                *bindings = default();
                bindings.save(&mut panel.notices);
            }
        });
    });
    if waiting.is_some() {
        *panel.claim = Claim::NextPress;
    }
}

fn row(ui: &mut egui::Ui, action: Action, bindings: &Bindings, waiting: &mut Option<(Action, bool)>) {
    ui.label(tr(action.label()));
    for is_pad in [false, true] {
        let on_device = bindings.of(action).iter().filter(|binding| binding.is_pad() == is_pad);
        let names: Vec<_> = on_device.map(Binding::to_string).collect();
        let text = if *waiting == Some((action, is_pad)) { tr("Press it now") } else { names.join(", ") };
        if ui.add_sized([150.0, 22.0], egui::Button::new(text)).clicked() {
            *waiting = Some((action, is_pad));
        }
    }
    ui.end_row();
}
