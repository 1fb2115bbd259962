//! Dispositions: what a prop does on a hit or on arriving.

use serde::{Deserialize, Serialize};

use crate::data::{
    Name, is_default, limits,
    palette::Order,
    text::{Place, Problems},
};

/// A list of these runs in its own order. They are declared in the order of a card.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Action {
    MatchPosition,
    MatchRotation,
    StopSpin,
    Freeze,
    /// Makes a frozen prop physical again.
    Free {
        after: f32,
    },
    /// Is caught at this point of the body.
    Attach(u8),
    Die {
        #[serde(default)]
        after: f32,
    },
    /// Sends a palette command, such as `Ball%throw1`.
    Control {
        command: String,
        #[serde(default, skip_serializing_if = "is_default")]
        after: f32,
    },
    /// `density` is in kg/m³, and 0 keeps the mass.
    Material {
        gravity: f32,
        friction: f32,
        density: f32,
        bounce: f32,
    },
    /// With no text, says the prop's name.
    Say {
        #[serde(default, skip_serializing_if = "is_default")]
        channel: i32,
        #[serde(default, skip_serializing_if = "is_default")]
        text: String,
    },
    /// As `Say`, when the contact ends.
    SayOnLeaving {
        #[serde(default, skip_serializing_if = "is_default")]
        channel: i32,
        #[serde(default, skip_serializing_if = "is_default")]
        text: String,
    },
    /// Takes the player's worn props of this folder out of the world.
    RemoveFolder {
        name: Name,
        #[serde(default, skip_serializing_if = "is_default")]
        after: f32,
    },
}

impl Action {
    /// Whether it takes something from another prop's pose.
    pub(super) fn matches_a_pose(&self) -> bool {
        matches!(self, Self::MatchPosition | Self::MatchRotation)
    }

    pub(super) fn check(&self, place: Place, problems: &mut Problems) {
        match self {
            Self::MatchPosition | Self::MatchRotation | Self::StopSpin | Self::Freeze => {}
            Self::Attach(point) => place.limit(problems, [*point], limits::BODY_POINT),
            Self::Free { after } | Self::Die { after } | Self::RemoveFolder { after, .. } => {
                place.field("after").limit(problems, [*after], limits::SECONDS);
            }
            Self::Control { command, after } => {
                if let Err(cause) = Order::parse(command) {
                    problems.warn(|| place.field("command").problem(cause));
                }
                place.field("after").limit(problems, [*after], limits::SECONDS);
            }
            Self::Material { gravity, friction, density, bounce } => {
                place.field("gravity").limit(problems, [*gravity], limits::GRAVITY);
                place.field("friction").limit(problems, [*friction], limits::FRICTION);
                place.field("density").limit(problems, [*density], limits::DENSITY);
                place.field("bounce").limit(problems, [*bounce], limits::FRACTION);
            }
            Self::Say { text, .. } | Self::SayOnLeaving { text, .. } => {
                place.field("text").limit_count(problems, text.len(), limits::CHAT_BYTES);
            }
        }
    }
}
