//! What a joint is, and where its ends are.

use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::data::scene::{JointEntry, PropEntry};

#[derive(Component, Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Joint {
    pub entry: Arc<JointEntry>,
    /// It has broken, been cut or been let go.
    pub has_snapped: bool,
}

impl From<JointEntry> for Joint {
    fn from(entry: JointEntry) -> Self {
        Self { entry: Arc::new(entry), has_snapped: false }
    }
}

/// The move that has taken a prop, and the ends of its joints, from where it was placed to this pose.
pub fn follow(entry: &PropEntry, pose: &Transform) -> Isometry3d {
    pose.to_isometry() * entry.pose().inverse()
}

/// The line of a rope, which sags when it is slack.
pub fn rope_points([from, to]: [Vec3; 2], length: f32) -> impl Iterator<Item = Vec3> {
    let span = from.distance(to);
    let slack = (length - span).max(0.0);
    // A parabola's depth for a little slack, and half of the slack when the ends meet.
    let sag = (3.0 * span * slack / 8.0 + slack * slack / 4.0).sqrt();
    let steps: u8 = if sag < 0.05 { 1 } else { 10 };
    let shares = (0..=steps).map(move |step| f32::from(step) / f32::from(steps));
    shares.map(move |share| from.lerp(to, share) - Vec3::Y * sag * 4.0 * share * (1.0 - share))
}
