//! What can meet what.

use bevy_rapier3d::prelude::{CollisionGroups, Group};

pub(super) const TERRAIN: Group = Group::GROUP_1;
pub(super) const BODY: Group = Group::GROUP_2;
/// For props and figures that things can meet.
pub const SOLID: CollisionGroups = CollisionGroups::new(BODY, Group::ALL);
pub const INTANGIBLE: CollisionGroups = CollisionGroups::new(Group::NONE, Group::NONE);
