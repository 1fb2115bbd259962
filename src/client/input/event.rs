//! One thing that a device reported, and whom it is for.

use bevy::{
    input::{
        ButtonState,
        keyboard::KeyboardInput,
        mouse::{MouseScrollUnit, MouseWheel},
    },
    prelude::*,
    window::WindowEvent,
};

use super::bindings::{Action, Binding};

#[derive(Debug, Clone)]
pub enum DeviceEvent {
    Key(KeyboardInput),
    /// Text from an input method.
    Composed(Ime),
    Mouse(MouseButton, ButtonState),
    Pad(GamepadButton, ButtonState),
    /// Where the pointer now is, in the window's logical pixels.
    Pointer(Vec2),
    /// How far the mouse itself moved, which it reports even while the pointer is captured.
    Motion(Vec2),
    Wheel(MouseScrollUnit, Vec2),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Receiver {
    Player,
    Shortcut(Action),
    Panels,
    /// The page of controls, which is waiting for a key or button to bind.
    Rebinding,
    Nobody,
}

/// Written in the order in which the events happened.
#[derive(Message, Debug)]
pub struct Routed {
    pub event: DeviceEvent,
    pub to: Receiver,
}

impl DeviceEvent {
    pub(super) fn of(event: &WindowEvent) -> Option<Self> {
        Some(match event {
            WindowEvent::KeyboardInput(key) => Self::Key(key.clone()),
            WindowEvent::Ime(text) => Self::Composed(text.clone()),
            WindowEvent::MouseButtonInput(click) => Self::Mouse(click.button, click.state),
            WindowEvent::CursorMoved(moved) => Self::Pointer(moved.position),
            WindowEvent::MouseMotion(moved) => Self::Motion(moved.delta),
            WindowEvent::MouseWheel(MouseWheel { unit, x, y, .. }) => Self::Wheel(*unit, Vec2::new(*x, *y)),
            _ => return None,
        })
    }

    /// What went down or came up. A key that repeats did neither.
    pub(super) fn button(&self) -> Option<(Binding, ButtonState)> {
        match self {
            Self::Key(key) if !key.repeat => Some((Binding::Key(key.key_code), key.state)),
            Self::Mouse(button, state) => Some((Binding::Mouse(*button), *state)),
            Self::Pad(button, state) => Some((Binding::Pad(*button), *state)),
            _ => None,
        }
    }

    pub fn pressed(&self) -> Option<Binding> {
        let (binding, state) = self.button()?;
        state.is_pressed().then_some(binding)
    }
}
