//! A joint lets go, and is made whole again.

use bevy::prelude::*;

use super::{lookup::Joints, state::Joint};
use crate::sim::journal::{Event, Journal};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(snap).add_observer(mend);
}

/// Nothing happens to one that does not hold.
#[derive(EntityEvent)]
pub struct Snap {
    #[event_target]
    pub joint: Entity,
}

#[derive(EntityEvent)]
pub struct Mend {
    #[event_target]
    pub joint: Entity,
}

fn snap(snap: On<Snap>, joints: Joints, mut journal: Journal, mut commands: Commands) {
    if let Some(joint) = joints.get(snap.joint).filter(|joint| !joint.has_snapped)
        && let Some([near, far]) = joints.ends(&joint.entry)
    {
        journal.note(Event::Snap { joint: joint.entry.name.clone(), pos: near.midpoint(far) });
        commands.entity(snap.joint).insert(Joint { has_snapped: true, ..joint.clone() });
    }
}

fn mend(mend: On<Mend>, mut joints: Query<&mut Joint>) {
    if let Ok(joint) = joints.get_mut(mend.joint) {
        joint.map_unchanged(|joint| &mut joint.has_snapped).set_if_neq(false);
    }
}
