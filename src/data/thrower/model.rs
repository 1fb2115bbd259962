//! The parts of a thrower. Times are in seconds, speeds in m/s and spins in rad/s.

use bevy::math::Vec3;
use serde::{Deserialize, Serialize};

use super::{Action, VERSION};
use crate::data::{Name, is_default};

const USUAL_TAU: f32 = 2.0;
const USUAL_RANGE: f32 = 0.5;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Thrower {
    pub version: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub frame: Frame,
    /// Every throw sets this.
    #[serde(skip_serializing_if = "is_default")]
    pub velocity: Option<Vec3>,
    /// Throws 1 to 3.
    #[serde(skip_serializing_if = "is_default")]
    pub throws: Vec<Throw>,
    /// A spin that never dies away. It wins over the throws' own.
    #[serde(skip_serializing_if = "is_default")]
    pub steady_spin: Option<Vec3>,
    #[serde(skip_serializing_if = "is_default")]
    pub flight: Flight,
    #[serde(skip_serializing_if = "is_default")]
    pub target: Option<Target>,
    /// Flying at a target, the distance left falls as e^(-t/tau).
    #[serde(skip_serializing_if = "is_usual_tau")]
    pub tau: f32,
    /// The distance, centre to centre, at which the prop has arrived.
    #[serde(skip_serializing_if = "is_usual_range")]
    pub range: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub air: Option<Air>,
    #[serde(skip_serializing_if = "is_default")]
    pub matrix: Option<Matrix>,
    #[serde(skip_serializing_if = "is_default")]
    pub show_after: Option<f32>,
    #[serde(skip_serializing_if = "is_default")]
    pub ignore_first_collision: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub on_collision: Vec<Action>,
    /// The throws during which a hit runs `on_collision`. Left out, all of them.
    #[serde(skip_serializing_if = "is_default")]
    pub during_throws: Option<Vec<u8>>,
    /// The prop whose pose a hit matches. Left out, the target, or else what was hit.
    #[serde(skip_serializing_if = "is_default")]
    pub match_with: Option<Name>,
    #[serde(skip_serializing_if = "is_default")]
    pub throw_on_collision: Option<u8>,
    #[serde(skip_serializing_if = "is_default")]
    pub on_arrival: Vec<Action>,
    #[serde(skip_serializing_if = "is_default")]
    pub receiver: Option<Receiver>,
    #[serde(skip_serializing_if = "is_default")]
    pub auto_return: Option<f32>,
    #[serde(skip_serializing_if = "is_default")]
    pub rezzer: Option<Rezzer>,
    /// The throw that a copy of this prop starts with.
    #[serde(skip_serializing_if = "is_default")]
    pub throw_on_rez: Option<u8>,
    /// A copy of this prop is deleted after a minute.
    #[serde(skip_serializing_if = "is_default")]
    pub temporary: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub follow: Option<Follow>,
    /// Each step of the sequence is written to the log.
    #[serde(skip_serializing_if = "is_default")]
    pub trace: bool,
}

fn is_usual_tau(tau: &f32) -> bool {
    *tau == USUAL_TAU
}

fn is_usual_range(range: &f32) -> bool {
    *range == USUAL_RANGE
}

impl Default for Thrower {
    fn default() -> Self {
        Self {
            version: VERSION,
            frame: Frame::Local,
            velocity: None,
            throws: Vec::new(),
            steady_spin: None,
            flight: Flight::Free,
            target: None,
            tau: USUAL_TAU,
            range: USUAL_RANGE,
            air: None,
            matrix: None,
            show_after: None,
            ignore_first_collision: false,
            on_collision: Vec::new(),
            during_throws: None,
            match_with: None,
            throw_on_collision: None,
            on_arrival: Vec::new(),
            receiver: None,
            auto_return: None,
            rezzer: None,
            throw_on_rez: None,
            temporary: false,
            follow: None,
            trace: false,
        }
    }
}

impl Thrower {
    /// Throw `number`, from 1. If any throw sets a spin they all do, as on a card.
    pub fn throw(&self, number: u8) -> Throw {
        let throw = self.throws.get(usize::from(number) - 1).copied().unwrap_or_default();
        let spins = self.throws.iter().any(|throw| throw.spin.is_some());
        Throw { spin: spins.then(|| throw.spin.unwrap_or_default()), ..throw }
    }

    /// Whether a hit during this throw opens the gate of the collision actions.
    pub fn acts_during(&self, number: u8) -> bool {
        let is_listed = self.during_throws.as_ref().map_or(!self.on_collision.is_empty(), |it| it.contains(&number));
        is_listed && self.flight.second_target().is_none()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub enum Frame {
    /// Vectors turn with the prop.
    #[default]
    Local,
    World,
}

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Throw {
    /// Added to the velocity, whatever the mass.
    #[serde(skip_serializing_if = "is_default")]
    pub impulse: Vec3,
    #[serde(skip_serializing_if = "is_default")]
    pub spin: Option<Vec3>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Flight {
    /// Under gravity.
    #[default]
    Free,
    /// Straight at the target, without gravity.
    Straight,
    Boomerang {
        hover: f32,
        then: Target,
    },
    Ricochet {
        then: Target,
    },
}

impl Flight {
    pub fn second_target(&self) -> Option<&Target> {
        match self {
            Self::Boomerang { then, .. } | Self::Ricochet { then } => Some(then),
            Self::Free | Self::Straight => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Target {
    Prop(Name),
    Dummy(Name),
    Player,
    NearestDummy,
}

/// Accelerations from the air, at a speed of v.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Air {
    /// Times v², against the motion.
    pub drag: f32,
    /// Times v², across the motion towards the prop's own up.
    pub lift: f32,
    /// The path turns about the axis of spin at this fraction of the spin's rate.
    pub curve: f32,
}

/// A change of speed in mid-flight.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Matrix {
    pub after: f32,
    /// The velocity becomes the launch velocity divided by this.
    pub slow_by: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub freeze_after: Option<f32>,
    /// Time itself slows for the prop, so it keeps to the arc that it was on.
    #[serde(skip_serializing_if = "is_default")]
    pub same_arc: bool,
}

impl Default for Matrix {
    fn default() -> Self {
        Self { after: 0.0, slow_by: 1.0, freeze_after: None, same_arc: false }
    }
}

/// Who makes the catch in the player's place.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Receiver {
    pub who: Target,
    pub point: u8,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rezzer {
    /// The stored prop that is copied.
    pub copy: Name,
    /// The prop at whose pose the copy is made. Left out, this one.
    #[serde(skip_serializing_if = "is_default")]
    pub at: Option<Name>,
    #[serde(skip_serializing_if = "is_default")]
    pub hide_after: f32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Follow {
    pub who: Target,
    /// Seconds between looks at where they are.
    pub every: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub phantom: bool,
}

impl Default for Follow {
    fn default() -> Self {
        Self { who: Target::Player, every: 0.5, phantom: false }
    }
}
