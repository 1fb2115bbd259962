//! What can meet what.

use bevy_rapier3d::prelude::{CollisionGroups, Group};

pub(super) const TERRAIN: Group = Group::GROUP_1;
/// All that a question can find.
const BODY: Group = Group::GROUP_2;
const ASKER: Group = Group::GROUP_3;
const NO_RUBBLE: Group = Group::GROUP_4;

pub(super) const QUESTION: CollisionGroups = CollisionGroups::new(ASKER, BODY);
/// For props and figures that things can meet.
pub const SOLID: CollisionGroups = CollisionGroups::new(BODY.union(NO_RUBBLE), Group::ALL);
pub const INTANGIBLE: CollisionGroups = CollisionGroups::new(Group::NONE, Group::NONE);
/// Each meets its own kind, and not the other.
pub const SLABS: CollisionGroups = rubble(Group::GROUP_5);
pub const CHIPS: CollisionGroups = rubble(Group::GROUP_6);

const fn rubble(own: Group) -> CollisionGroups {
    CollisionGroups::new(BODY.union(own), TERRAIN.union(ASKER).union(NO_RUBBLE).union(own))
}
