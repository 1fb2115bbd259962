//! How much of the queue one frame may take.
//!
//! A frame ends with any event that may change whom the next is for. Panels need more: egui takes a frame's events as
//! if they had all happened at once, and at the pointer's last place, so each step of a click has a frame of its own.

use bevy::input::{
    ButtonState,
    keyboard::{Key, KeyboardInput},
};

use super::event::{DeviceEvent, Receiver};
use crate::client::screen::Claim;

/// A panel's first pass only measures it, and a click finds a widget where the pass before left it.
const PASSES_BEFORE_A_CLICK: u8 = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Admission {
    Taken,
    TakenLast,
    Waits,
}

/// What this frame has taken so far.
pub(super) struct Batch {
    claim: Claim,
    /// How often the panel that is open has been laid out, if one is.
    panel_passes: Option<u8>,
    has_moved: bool,
    /// It holds text or scrolling, which must reach their widget before the focus or the pointer leaves it.
    has_input: bool,
}

impl Batch {
    pub fn new(claim: Claim, panel_passes: Option<u8>) -> Self {
        Self { claim, panel_passes, has_moved: false, has_input: false }
    }

    pub fn admit(&mut self, event: &DeviceEvent, to: Receiver) -> Admission {
        match to {
            // Until a panel has been shown, what it claims is not known.
            _ if self.panel_passes == Some(0) => Admission::Waits,
            Receiver::Player | Receiver::Nobody => Admission::Taken,
            Receiver::Shortcut(_) | Receiver::Rebinding => last_unless(self.has_input),
            Receiver::Panels => self.admit_to_panels(event),
        }
    }

    fn admit_to_panels(&mut self, event: &DeviceEvent) -> Admission {
        match event {
            DeviceEvent::Mouse(_, ButtonState::Pressed) => {
                let is_unplaced = self.panel_passes.is_some_and(|passes| passes < PASSES_BEFORE_A_CLICK);
                return last_unless(self.has_input || is_unplaced);
            }
            DeviceEvent::Mouse(_, ButtonState::Released) => return last_unless(self.has_input || self.has_moved),
            DeviceEvent::Pad(_, ButtonState::Pressed) => return last_unless(self.has_input),
            DeviceEvent::Key(key) if key.state.is_pressed() => return self.admit_key(key),
            DeviceEvent::Composed(_) | DeviceEvent::Wheel(..) => self.has_input = true,
            DeviceEvent::Pointer(_) => self.has_moved = true,
            DeviceEvent::Key(_) | DeviceEvent::Pad(..) | DeviceEvent::Motion(_) => {}
        }
        Admission::Taken
    }

    fn admit_key(&mut self, key: &KeyboardInput) -> Admission {
        let is_typing = self.claim == Claim::Typing;
        let navigates = matches!(key.logical_key, Key::Enter | Key::Escape | Key::Tab | Key::ArrowUp | Key::ArrowDown);
        // A held key repeats faster than slow frames come, so its repeats cannot each have one.
        if key.repeat || (is_typing && !navigates) {
            self.has_input = true;
            return Admission::Taken;
        }
        // A field reads what was typed before it reads Enter.
        let ends_a_line = is_typing && key.logical_key == Key::Enter;
        last_unless(self.has_input && !ends_a_line)
    }
}

fn last_unless(must_wait: bool) -> Admission {
    if must_wait { Admission::Waits } else { Admission::TakenLast }
}
