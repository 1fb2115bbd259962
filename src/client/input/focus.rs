//! Decides whom an event is for, from what is on the screen.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    bindings::{Action, Bindings},
    event::{DeviceEvent, Receiver},
};
use crate::client::{
    replay::Replaying,
    screen::{Claim, LaidOut, Page, Screen},
};

#[derive(SystemParam)]
pub(super) struct Focus<'w> {
    screen: Res<'w, Screen>,
    claim: Res<'w, Claim>,
    laid_out: Res<'w, LaidOut>,
    replaying: Option<Res<'w, Replaying>>,
    bindings: Res<'w, Bindings>,
}

impl Focus<'_> {
    pub fn is_on_the_player(&self) -> bool {
        *self.screen == Screen::Play && self.replaying.is_none()
    }

    /// How often the panel that is open has been laid out, if one is.
    pub fn panel_passes(&self) -> Option<u8> {
        (*self.screen != Screen::Play).then(|| self.laid_out.passes_of(*self.screen))
    }

    pub fn claim(&self) -> Claim {
        if *self.screen == Screen::Play { Claim::Nothing } else { *self.claim }
    }

    pub fn receiver(&self, event: &DeviceEvent) -> Receiver {
        if let Some(binding) = event.pressed() {
            if self.claim() == Claim::NextPress {
                return Receiver::Rebinding;
            }
            if let Some(action) = self.bindings.actions(binding).rfind(|&action| self.is_shortcut(action, event)) {
                return Receiver::Shortcut(action);
            }
        }
        match *self.screen {
            Screen::Play if self.replaying.is_some() => Receiver::Nobody,
            Screen::Play => Receiver::Player,
            _ => Receiver::Panels,
        }
    }

    fn is_shortcut(&self, action: Action, press: &DeviceEvent) -> bool {
        if let (Claim::Typing, DeviceEvent::Key(key)) = (self.claim(), press) {
            return action == Action::Screenshot && key.text.is_none();
        }
        let is_watching = self.replaying.is_some();
        match (action, *self.screen) {
            (Action::Menu | Action::Screenshot | Action::FrameTimes | Action::Fullscreen, _) => true,
            (Action::Replay, Screen::Play | Screen::Workshop) | (Action::Rebuild, Screen::Menu(Page::Verdict)) => true,
            (Action::Use, Screen::Play) => is_watching,
            (Action::Start | Action::Rebuild | Action::View, Screen::Play) => !is_watching,
            (_, screen) => screen_of(action).is_some_and(|own| screen == Screen::Play || screen == own),
        }
    }
}

/// The panel that an action opens and closes.
pub(super) fn screen_of(action: Action) -> Option<Screen> {
    Some(match action {
        Action::Inventory => Screen::Inventory,
        Action::Spawn => Screen::Spawn,
        Action::Workshop => Screen::Workshop,
        Action::Challenges => Screen::Menu(Page::Challenges),
        Action::Players => Screen::Menu(Page::Players),
        Action::Chat => Screen::Chat(""),
        Action::Command => Screen::Chat("/"),
        _ => return None,
    })
}
