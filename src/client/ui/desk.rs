//! What every panel works with, and who has the keyboard.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::{EguiClipboard, EguiContext, EguiInput, PrimaryEguiContext, egui};

use super::{
    icons::{IconCache, Icons},
    theme,
};
use crate::client::{
    Frame, Playing, Preferences,
    input::{Binding, Buttons},
    notices::Notices,
    render::Textures,
    screen::{KeyboardClaimed, Screen},
    switching::Open,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<IconCache>().add_systems(Update, steer_panels.in_set(Frame::Show));
}

#[derive(SystemParam)]
pub(super) struct Desk<'w, 's> {
    context: Single<'w, 's, &'static mut EguiContext, With<PrimaryEguiContext>>,
    pub playing: ResMut<'w, Playing>,
    pub screen: ResMut<'w, Screen>,
    pub preferences: ResMut<'w, Preferences>,
    pub notices: ResMut<'w, Notices>,
    pub opens: MessageWriter<'w, Open>,
    pub claimed: ResMut<'w, KeyboardClaimed>,
    pub time: Res<'w, Time>,
    pub clipboard: ResMut<'w, EguiClipboard>,
    icons: ResMut<'w, IconCache>,
    textures: ResMut<'w, Textures>,
}

impl Desk<'_, '_> {
    pub fn ctx(&mut self) -> egui::Context {
        self.context.get_mut().clone()
    }

    /// The game, and the pictures of its items.
    pub fn with_icons(&mut self) -> (&Playing, Icons<'_>) {
        (
            &self.playing,
            Icons { content: self.playing.game.resource(), cache: &mut self.icons, textures: &mut self.textures },
        )
    }

    /// Whether the player's own view of the game is what is on the screen.
    pub fn is_in_play(&self) -> bool {
        matches!(*self.screen, Screen::Play | Screen::Chat(_)) && self.playing.replay.is_none()
    }
}

pub(super) fn begin(mut desk: Desk, mut is_themed: Local<bool>) {
    let ctx = desk.ctx();
    if !std::mem::replace(&mut *is_themed, true) {
        theme::apply(&ctx);
    }
    // Not while its own slider is being dragged, which would move under the pointer.
    if !ctx.input(|input| input.pointer.any_down()) {
        ctx.set_zoom_factor(desk.playing.settings().interface_scale as f32);
    }
    desk.claimed.0 = false;
}

pub(super) fn end(mut desk: Desk) {
    let ctx = desk.ctx();
    desk.claimed.0 |= ctx.text_edit_focused() && *desk.screen != Screen::Play;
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
