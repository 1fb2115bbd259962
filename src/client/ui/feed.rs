//! Hands egui the events that are routed to the panels. bevy_egui would hand it all of them, sorted by device.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput},
        mouse::MouseScrollUnit,
    },
    prelude::*,
};
use bevy_egui::{
    EguiClipboard, EguiContext, EguiInput, EguiInputSystemSettings, PrimaryEguiContext,
    egui::{self, Event, ImeEvent, MouseWheelUnit, PointerButton},
    helpers::{bevy_to_egui_key, bevy_to_egui_physical_key},
    input::ModifierKeysState,
};

use crate::client::{
    frame::Frame,
    input::{DeviceEvent, Receiver, Routed},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, feed.in_set(Frame::Show));
}

/// What bevy_egui still reads for itself.
pub(super) fn other_sources() -> EguiInputSystemSettings {
    EguiInputSystemSettings {
        run_write_keyboard_input_messages_system: false,
        run_write_ime_messages_system: false,
        run_write_pointer_button_messages: false,
        run_write_window_pointer_moved_messages: false,
        run_write_mouse_wheel_messages_system: false,
        ..default()
    }
}

fn feed(
    mut routed: MessageReader<Routed>,
    primary: Single<(&mut EguiInput, &mut EguiContext), With<PrimaryEguiContext>>,
    mut clipboard: ResMut<EguiClipboard>,
    mut devices: Local<Devices>,
) {
    let (mut input, mut context) = primary.into_inner();
    for Routed { event, to } in routed.read() {
        let is_for_panels = *to == Receiver::Panels;
        devices.note(event, is_for_panels);
        if is_for_panels || is_passive(event) {
            input.events.extend(devices.translate(event, context.get_mut(), &mut clipboard));
        }
    }
    input.events.push(Event::ModifiersChanged(devices.modifiers.to_egui_modifiers()));
}

/// Even in play, egui has to know where the pointer is, and that a key or button is no longer down.
fn is_passive(event: &DeviceEvent) -> bool {
    match event {
        DeviceEvent::Key(key) => !key.state.is_pressed(),
        DeviceEvent::Mouse(_, state) => !state.is_pressed(),
        DeviceEvent::Pointer(_) => true,
        _ => false,
    }
}

/// As they were at the event that is being handed on.
#[derive(Default)]
struct Devices {
    modifiers: ModifierKeysState,
    pointer: Vec2,
    /// The last key that went down, if it did so in a panel. The one that opened the panel does not repeat in it.
    may_repeat: Option<KeyCode>,
}

impl Devices {
    fn note(&mut self, event: &DeviceEvent, is_for_panels: bool) {
        match event {
            DeviceEvent::Pointer(place) => self.pointer = *place,
            DeviceEvent::Key(key) if !key.repeat => {
                let is_down = key.state.is_pressed();
                if is_down {
                    self.may_repeat = is_for_panels.then_some(key.key_code);
                }
                match key.logical_key {
                    Key::Shift => self.modifiers.shift = is_down,
                    Key::Control => self.modifiers.ctrl = is_down,
                    Key::Alt => self.modifiers.alt = is_down,
                    Key::Super | Key::Meta => self.modifiers.win = is_down,
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn translate(&self, event: &DeviceEvent, ctx: &egui::Context, clipboard: &mut EguiClipboard) -> Vec<Event> {
        let modifiers = self.modifiers.to_egui_modifiers();
        let pos = egui::pos2(self.pointer.x, self.pointer.y) / ctx.zoom_factor();
        match event {
            DeviceEvent::Key(key) if key.repeat && self.may_repeat != Some(key.key_code) => Vec::new(),
            DeviceEvent::Key(key) => self.key(key, clipboard),
            DeviceEvent::Composed(text) => Vec::from_iter(composed(text).map(Event::Ime)),
            DeviceEvent::Pointer(_) => vec![Event::PointerMoved(pos)],
            DeviceEvent::Mouse(button, state) => {
                let click = |button| Event::PointerButton { pos, button, pressed: state.is_pressed(), modifiers };
                Vec::from_iter(pointer_button(*button).map(click))
            }
            DeviceEvent::Wheel(unit, by) => {
                let (unit, by) = match unit {
                    MouseScrollUnit::Line => (MouseWheelUnit::Line, *by),
                    MouseScrollUnit::Pixel => (MouseWheelUnit::Point, *by / ctx.pixels_per_point()),
                };
                let delta = egui::vec2(by.x, by.y);
                vec![Event::MouseWheel { unit, delta, modifiers, phase: egui::TouchPhase::Move }]
            }
            DeviceEvent::Pad(button, ButtonState::Pressed) => navigation(*button, ctx),
            DeviceEvent::Pad(..) | DeviceEvent::Motion(_) => Vec::new(),
        }
    }

    fn key(&self, input: &KeyboardInput, clipboard: &mut EguiClipboard) -> Vec<Event> {
        let (pressed, modifiers) = (input.state.is_pressed(), self.modifiers.to_egui_modifiers());
        let mut events = Vec::new();
        if let Some(text) = &input.text
            && pressed
            && self.modifiers.text_input_is_allowed()
            && !text.contains(char::is_control)
        {
            events.push(Event::Text(text.to_string()));
        }
        let physical_key = bevy_to_egui_physical_key(&input.key_code);
        // On a keyboard with no Latin letters, a shortcut goes by the key's place.
        let Some(key) = bevy_to_egui_key(&input.logical_key).or(physical_key) else { return events };
        events.push(Event::Key { key, physical_key, pressed, repeat: input.repeat, modifiers });
        if pressed && modifiers.command {
            events.extend(match key {
                egui::Key::C => Some(Event::Copy),
                egui::Key::X => Some(Event::Cut),
                egui::Key::V => clipboard.get_text().map(Event::Paste),
                _ => None,
            });
        }
        events
    }
}

fn composed(event: &Ime) -> Option<ImeEvent> {
    match event {
        Ime::Preedit { value, cursor, .. } => {
            let letters_before = |byte: usize| value.char_indices().take_while(|(start, _)| *start < byte).count();
            let active_range_chars = cursor.map(|(start, end)| letters_before(start)..letters_before(end));
            Some(ImeEvent::Preedit { text: value.clone(), active_range_chars })
        }
        Ime::Commit { value, .. } => Some(ImeEvent::Commit(value.clone())),
        Ime::Enabled { .. } | Ime::Disabled { .. } => None,
    }
}

fn pointer_button(button: MouseButton) -> Option<PointerButton> {
    match button {
        MouseButton::Left => Some(PointerButton::Primary),
        MouseButton::Right => Some(PointerButton::Secondary),
        MouseButton::Middle => Some(PointerButton::Middle),
        _ => None,
    }
}

/// A gamepad moves from widget to widget as the keyboard does.
fn navigation(button: GamepadButton, ctx: &egui::Context) -> Vec<Event> {
    let has_focus = ctx.memory(|memory| memory.focused().is_some());
    let key = match button {
        _ if !has_focus => egui::Key::Tab,
        GamepadButton::DPadUp => egui::Key::ArrowUp,
        GamepadButton::DPadDown => egui::Key::ArrowDown,
        GamepadButton::DPadLeft => egui::Key::ArrowLeft,
        GamepadButton::DPadRight => egui::Key::ArrowRight,
        GamepadButton::South => egui::Key::Enter,
        _ => return Vec::new(),
    };
    let stroke = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: default() };
    vec![stroke(true), stroke(false)]
}
