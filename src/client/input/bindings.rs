//! What each key and button does. The player's changes are kept in `controls.ron`.

use std::{collections::BTreeMap, fmt, path::PathBuf};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    client::{
        language::tr,
        notices::Notices,
        own_files::{keep, recall},
    },
    data::folders,
};

pub(super) fn plugin(app: &mut App) {
    let own =
        app.world_mut().resource_mut::<Notices>().about("controls", |problems| recall::<Bindings>(&file(), problems));
    app.insert_resource(own.unwrap_or_default());
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Binding {
    Key(KeyCode),
    Mouse(MouseButton),
    Pad(GamepadButton),
}

macro_rules! actions {
    ($($action:ident $label:literal [$($kind:ident($button:expr)),*])*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Action {
            $($action),*
        }

        impl Action {
            pub const ALL: &[Self] = &[$(Self::$action),*];

            pub fn label(self) -> &'static str {
                [$($label),*][self as usize]
            }

            fn usual(self) -> &'static [Binding] {
                match self {
                    $(Self::$action => &[$(Binding::$kind($button)),*]),*
                }
            }
        }
    };
}

actions! {
    Forward "Walk forward" [Key(KeyCode::KeyW)]
    Back "Walk back" [Key(KeyCode::KeyS)]
    Left "Walk left" [Key(KeyCode::KeyA)]
    Right "Walk right" [Key(KeyCode::KeyD)]
    Jump "Jump" [Key(KeyCode::Space), Pad(GamepadButton::South)]
    Sneak "Sneak" [Key(KeyCode::ShiftLeft), Pad(GamepadButton::RightThumb)]
    Sprint "Sprint" [Key(KeyCode::ControlLeft), Pad(GamepadButton::LeftThumb)]
    Use "Shoot, throw or dig" [Mouse(MouseButton::Left), Pad(GamepadButton::RightTrigger2)]
    Place "Build" [Mouse(MouseButton::Right), Pad(GamepadButton::LeftTrigger2)]
    Grab "Pick up or catch a prop" [Key(KeyCode::KeyF), Pad(GamepadButton::West)]
    Start "Start a station" [Key(KeyCode::KeyG), Pad(GamepadButton::East)]
    Rebuild "Rebuild or retry" [Key(KeyCode::KeyR), Pad(GamepadButton::Select)]
    Replay "Replay the last shot" [Key(KeyCode::KeyX), Pad(GamepadButton::DPadLeft)]
    Drop "Drop an item" [Key(KeyCode::KeyQ), Pad(GamepadButton::DPadDown)]
    NextSlot "Next slot" [Pad(GamepadButton::RightTrigger)]
    PreviousSlot "Previous slot" [Pad(GamepadButton::LeftTrigger)]
    Fly "Fly" [Key(KeyCode::KeyK)]
    View "Change the view" [Key(KeyCode::KeyV), Pad(GamepadButton::DPadUp)]
    Inventory "Inventory" [Key(KeyCode::KeyE), Pad(GamepadButton::North)]
    Spawn "Add props" [Key(KeyCode::KeyB), Pad(GamepadButton::DPadRight)]
    Workshop "Workshop" [Key(KeyCode::Tab)]
    Challenges "Challenges" [Key(KeyCode::KeyC)]
    Players "Players" [Key(KeyCode::KeyP)]
    Chat "Chat" [Key(KeyCode::KeyT), Key(KeyCode::Enter)]
    Command "Chat command" [Key(KeyCode::Slash)]
    Menu "Menu" [Key(KeyCode::Escape), Pad(GamepadButton::Start)]
    Screenshot "Screenshot" [Key(KeyCode::F2)]
    FrameTimes "Frame times" [Key(KeyCode::F3)]
    Fullscreen "Fullscreen" [Key(KeyCode::F11)]
}

/// Only the actions that the player has changed.
#[derive(Resource, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Bindings(BTreeMap<Action, Vec<Binding>>);

fn file() -> PathBuf {
    folders::own_config().join("controls.ron")
}

impl Binding {
    pub fn is_pad(self) -> bool {
        matches!(self, Self::Pad(_))
    }
}

impl Bindings {
    pub fn of(&self, action: Action) -> &[Binding] {
        self.0.get(&action).map_or(action.usual(), Vec::as_slice)
    }

    /// Only a file that was written by hand gives one key or button to several.
    pub fn actions(&self, binding: Binding) -> impl DoubleEndedIterator<Item = Action> {
        Action::ALL.iter().copied().filter(move |&action| self.of(action).contains(&binding))
    }

    /// For a hint: its first key or button.
    pub fn name(&self, action: Action) -> String {
        self.of(action).first().map_or_else(|| tr("none"), Binding::to_string)
    }

    /// It takes the place of the action's others on that device, and is taken from any action that had it.
    pub fn bind(&mut self, action: Action, binding: Binding) {
        for &other in Action::ALL {
            let is_replaced = |own: &Binding| *own == binding || (other == action && own.is_pad() == binding.is_pad());
            let mut kept: Vec<_> = self.of(other).iter().copied().filter(|own| !is_replaced(own)).collect();
            if other == action {
                kept.insert(if binding.is_pad() { kept.len() } else { 0 }, binding);
            }
            self.0.insert(other, kept);
        }
        self.0.retain(|action, own| own != action.usual());
    }

    pub fn save(&self, notices: &mut Notices) {
        keep(&file(), self, recall::<Self>(&file(), &mut default()).is_ok(), notices);
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Key(key) => {
                f.write_str(&tr(format!("{key:?}").trim_start_matches("Key").trim_start_matches("Digit")))
            }
            Self::Mouse(button) => f.write_str(&tr(format!("{button:?} click"))),
            Self::Pad(button) => f.write_str(match button {
                GamepadButton::South => "A / ✖",
                GamepadButton::East => "B / ○",
                GamepadButton::West => "X / ☐",
                GamepadButton::North => "Y / ⏶",
                GamepadButton::LeftTrigger => "LB",
                GamepadButton::RightTrigger => "RB",
                GamepadButton::LeftTrigger2 => "LT",
                GamepadButton::RightTrigger2 => "RT",
                GamepadButton::LeftThumb => "L3",
                GamepadButton::RightThumb => "R3",
                GamepadButton::DPadUp => "⬆",
                GamepadButton::DPadDown => "⬇",
                GamepadButton::DPadLeft => "⬅",
                GamepadButton::DPadRight => "➡",
                other => return write!(f, "{other:?}"),
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_moves_to_its_new_action_and_the_gamepad_is_left_alone() {
        let (mut bindings, key) = (Bindings::default(), Binding::Key(KeyCode::KeyF));
        bindings.bind(Action::Jump, key);
        assert_eq!(bindings.of(Action::Jump), [key, Binding::Pad(GamepadButton::South)]);
        assert_eq!(bindings.of(Action::Grab), [Binding::Pad(GamepadButton::West)]);
        assert_eq!(bindings.0.len(), 2);
    }
}
