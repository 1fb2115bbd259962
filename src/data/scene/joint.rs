//! A joint as a scene lists it. Its points and its axis are in the world, with its props where they were placed.

use std::collections::{BTreeMap, BTreeSet};

use bevy::math::Vec3;
use serde::{Deserialize, Serialize};

use crate::data::{
    Name, is_default, limits,
    text::{Place, Problems, words},
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct JointEntry {
    /// Reading a scene names those that have none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Name,
    pub kind: JointKind,
    pub a: Name,
    /// Left out, the other end is the world.
    #[serde(default, skip_serializing_if = "is_default")]
    pub b: Option<Name>,
    pub at: Vec3,
    /// In newtons.
    #[serde(default, skip_serializing_if = "is_default")]
    pub breaks_at: Option<f32>,
    /// A player sets its contraption off by letting it go.
    #[serde(default, skip_serializing_if = "is_default")]
    pub latch: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum JointKind {
    Weld,
    Ball,
    Hinge {
        axis: Vec3,
        /// Degrees from where it was placed.
        #[serde(default, skip_serializing_if = "is_default")]
        limits: Option<(f32, f32)>,
        #[serde(default, skip_serializing_if = "is_default")]
        motor: Option<Motor>,
    },
    Slider {
        axis: Vec3,
        /// Metres from where it was placed.
        #[serde(default, skip_serializing_if = "is_default")]
        limits: Option<(f32, f32)>,
        #[serde(default, skip_serializing_if = "is_default")]
        motor: Option<Motor>,
    },
    Rope {
        to: Vec3,
        #[serde(default, skip_serializing_if = "is_default")]
        length: Option<f32>,
    },
    Spring {
        to: Vec3,
        /// In N/m.
        stiffness: f32,
        /// In N·s/m.
        #[serde(default)]
        damping: f32,
        #[serde(default, skip_serializing_if = "is_default")]
        length: Option<f32>,
    },
}

/// It drives `a`: in rad/s and N·m on a hinge, and in m/s and N on a slider.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Motor {
    pub speed: f32,
    pub force: f32,
}

impl JointKind {
    /// Where a rope or a spring meets `b`.
    pub fn far_end(mut self) -> Option<Vec3> {
        self.far_end_mut().copied()
    }

    pub fn far_end_mut(&mut self) -> Option<&mut Vec3> {
        match self {
            Self::Rope { to, .. } | Self::Spring { to, .. } => Some(to),
            _ => None,
        }
    }

    pub fn axis(mut self) -> Option<Vec3> {
        self.axis_mut().map(|axis| axis.normalize_or(Vec3::X))
    }

    pub fn axis_mut(&mut self) -> Option<&mut Vec3> {
        match self {
            Self::Hinge { axis, .. } | Self::Slider { axis, .. } => Some(axis),
            _ => None,
        }
    }
}

impl JointEntry {
    pub fn props(&self) -> impl Iterator<Item = &Name> {
        [&self.a].into_iter().chain(&self.b)
    }

    pub fn joins(&self, prop: &str) -> bool {
        self.props().any(|own| &**own == prop)
    }

    /// Its point on `a`, and its point on `b`.
    pub fn ends(&self) -> [Vec3; 2] {
        [self.at, self.kind.far_end().unwrap_or(self.at)]
    }

    /// Of a rope, or of a spring at rest.
    pub fn length(&self) -> f32 {
        let [near, far] = self.ends();
        match self.kind {
            JointKind::Rope { length: Some(length), .. } | JointKind::Spring { length: Some(length), .. } => length,
            _ => near.distance(far),
        }
    }

    /// Gives each that has no name the first of `Joint1`, `Joint2` and so on that nothing else has.
    pub(super) fn name_all(joints: &mut [Self], mut taken: BTreeSet<Name>) {
        taken.extend(joints.iter().map(|joint| joint.name.clone()));
        let free = (1_u32..).map(|number| Name::from(format!("Joint{number}"))).filter(|name| !taken.contains(name));
        for (joint, name) in joints.iter_mut().filter(|joint| words::trim(&joint.name).is_empty()).zip(free) {
            joint.name = name;
        }
    }

    pub fn check(&self, place: Place, problems: &mut Problems) {
        place.field("at").limit(problems, self.at.to_array(), limits::COORDINATE);
        place.field("breaks_at").limit(problems, self.breaks_at, limits::FORCE);
        if self.b.as_ref() == Some(&self.a) {
            place.field("b").error(problems, "a prop cannot be joined to itself");
        }
        let place = place.field("kind");
        place.field("to").limit(problems, self.ends()[1].to_array(), limits::COORDINATE);
        place.field("length").limit(problems, [self.length()], 0.0..=limits::JOINT_LENGTH);
        match self.kind {
            JointKind::Hinge { axis, limits, motor } => check_axle(axis, limits, 180.0, motor, place, problems),
            JointKind::Slider { axis, limits, motor } => {
                check_axle(axis, limits, limits::JOINT_LENGTH, motor, place, problems);
            }
            JointKind::Spring { stiffness, damping, .. } => {
                place.field("stiffness").limit(problems, [stiffness], limits::FORCE);
                place.field("damping").limit(problems, [damping], limits::FORCE);
            }
            JointKind::Weld | JointKind::Ball | JointKind::Rope { .. } => {}
        }
    }
}

fn check_axle(
    axis: Vec3,
    range: Option<(f32, f32)>,
    widest: f64,
    motor: Option<Motor>,
    place: Place,
    problems: &mut Problems,
) {
    if axis.try_normalize().is_none() {
        place.field("axis").error(problems, "an axis must point somewhere, as (0.0, 0.0, 1.0) does");
    }
    if let Some((low, high)) = range {
        place.field("limits").limit(problems, [low, high], -widest..=widest);
        if low > high {
            place.field("limits").error(problems, "the lower limit comes first");
        }
    }
    if let Some(Motor { speed, force }) = motor {
        place.field("motor").field("speed").limit(problems, [speed], limits::SPEED);
        place.field("motor").field("force").limit(problems, [force], limits::FORCE);
    }
}

/// The props that a chain of these joints leads to from one, itself included.
pub fn joined_to<'a>(prop: &'a Name, joints: impl Iterator<Item = &'a JointEntry>) -> BTreeSet<&'a Name> {
    let mut neighbours = BTreeMap::<_, Vec<_>>::new();
    for (a, b) in joints.filter_map(|joint| Some((&joint.a, joint.b.as_ref()?))) {
        neighbours.entry(a).or_default().push(b);
        neighbours.entry(b).or_default().push(a);
    }
    let (mut found, mut next) = (BTreeSet::from([prop]), vec![prop]);
    while let Some(from) = next.pop() {
        next.extend(neighbours.remove(from).into_iter().flatten().filter(|&to| found.insert(to)));
    }
    found
}
