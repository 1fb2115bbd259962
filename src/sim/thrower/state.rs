//! Where a throw has got to.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::data::Name;

/// The player who commanded or made a prop's last throw, if one did.
#[derive(Component, Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct ThrownBy(pub Option<Name>);

/// On a prop from the start of a throw until it is caught, picked up or sent home.
#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Thrown {
    pub number: u8,
    pub leg: Leg,
    pub(super) launch_velocity: Vec3,
    pub(super) steady_spin: Option<Vec3>,
    /// How fast time runs for it, under slow motion along the same arc.
    pub(super) pace: f32,
    pub(super) next_hit: NextHit,
    /// Unknown until the first step has shown what it rests on.
    pub(super) touching: Option<Vec<Contact>>,
    /// A copy ignores hits near where it was made.
    pub(super) made_at: Option<Vec3>,
}

/// Targets are held by their exact names.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Leg {
    /// Under gravity, and arriving if it passes its target.
    Falling {
        target: Option<Name>,
    },
    /// Straight at a target, and then at a second if there is one.
    Flying {
        target: Name,
        then: Option<Name>,
    },
    Hovering {
        then: Name,
    },
    Arrived,
}

impl Leg {
    /// The targets still to be reached, in order.
    pub(super) fn targets(&self) -> impl Iterator<Item = &Name> {
        let (first, second) = match self {
            Self::Falling { target } => (target.as_ref(), None),
            Self::Flying { target, then } => (Some(target), then.as_ref()),
            Self::Hovering { .. } | Self::Arrived => (None, None),
        };
        first.into_iter().chain(second)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum NextHit {
    IsIgnored,
    RunsActions,
    /// The actions of this throw have run.
    IsPlain,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Contact {
    pub with: Surface,
    /// The channel and text of what is said when it ends.
    pub farewells: Vec<(i32, String)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Surface {
    /// All terrain that faces this way is one surface, so rolling from block to block is no new hit.
    Terrain(IVec3),
    Body(Name),
}

/// The start of a contact.
#[derive(Debug, Clone)]
pub(super) struct Hit {
    pub surface: Surface,
    /// The name of the prop, figure or block.
    pub with: Name,
    pub point: Vec3,
    /// The prop as it touched.
    pub pose: Transform,
}
