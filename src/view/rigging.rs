//! The joints. Their ends follow their props, so they themselves change seldom.

use bevy::prelude::*;

use super::publishing::WriteView;
use crate::sim::joint::Joint;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Rigging>().add_systems(WriteView, show_joints);
}

/// In order of name.
#[derive(Resource, Debug, Clone, Default)]
pub struct Rigging(pub Vec<Joint>);

fn show_joints(joints: Query<Ref<Joint>>, mut rigging: ResMut<Rigging>) {
    if joints.iter().len() != rigging.0.len() || joints.iter().any(|joint| joint.is_changed()) {
        rigging.0 = joints.iter().map(|joint| Joint::clone(&joint)).collect();
        rigging.0.sort_by(|a, b| a.entry.name.cmp(&b.entry.name));
    }
}
