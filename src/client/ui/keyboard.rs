//! Shares the keyboard, the mouse and gamepads between the panels and the game.

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiInput, PrimaryEguiContext, egui};

use super::context::PanelContext;
use crate::client::{
    frame::Frame,
    input::{Binding, Buttons},
    screen::{KeyboardClaimed, Screen},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, steer_panels.in_set(Frame::Show));
}

pub(super) fn release(mut claimed: ResMut<KeyboardClaimed>) {
    claimed.0 = false;
}

pub(super) fn claim_for_text(mut panel: PanelContext) {
    let ctx = panel.ctx();
    panel.claimed.0 |= ctx.text_edit_focused() && *panel.screen != Screen::Play;
}

/// In play the panels get no input. In a menu, a gamepad moves from button to button.
fn steer_panels(
    screen: Res<Screen>,
    buttons: Buttons,
    input: Single<(&mut EguiInput, &mut EguiContext), With<PrimaryEguiContext>>,
) {
    let (mut input, mut context) = input.into_inner();
    if *screen == Screen::Play || screen.is_changed() {
        // The key that opens a panel is not also typed in it.
        return input.events.retain(|event| {
            use egui::Event::*;
            !matches!(
                event,
                Text(_) | Key { pressed: true, .. } | PointerButton { pressed: true, .. } | MouseWheel { .. }
            )
        });
    }
    let has_focus = context.get_mut().memory(|memory| memory.focused().is_some());
    for pressed in buttons.all_just_pressed() {
        let key = match pressed {
            Binding::Pad(_) if !has_focus => egui::Key::Tab,
            Binding::Pad(GamepadButton::DPadUp) => egui::Key::ArrowUp,
            Binding::Pad(GamepadButton::DPadDown) => egui::Key::ArrowDown,
            Binding::Pad(GamepadButton::DPadLeft) => egui::Key::ArrowLeft,
            Binding::Pad(GamepadButton::DPadRight) => egui::Key::ArrowRight,
            Binding::Pad(GamepadButton::South) => egui::Key::Enter,
            _ => continue,
        };
        input.events.extend([true, false].map(|pressed| egui::Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers: default(),
        }));
    }
}
