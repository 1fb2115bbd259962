//! Props and their joints as one thing, to be moved, copied and kept.

use std::collections::BTreeMap;

use bevy::math::{Quat, Vec3};

use super::{cue::Cue, joint::JointEntry, load::LoadedScene, model::Scene, prop::PropEntry};
use crate::data::Name;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Contraption {
    pub props: Vec<PropEntry>,
    pub joints: Vec<JointEntry>,
}

impl From<LoadedScene> for Contraption {
    fn from(loaded: LoadedScene) -> Self {
        Self {
            props: loaded.patterns.iter().map(|pattern| pattern.whole_entry()).collect(),
            joints: loaded.scene.joints,
        }
    }
}

impl Contraption {
    /// Where one that is kept in a file stands: on flat ground, at the origin.
    pub const FOOT: Vec3 = Vec3::new(0.0, 0.5, 0.0);

    /// Turned by so many degrees about a point, which is then at another.
    pub fn moved(mut self, from: Vec3, to: Vec3, yaw: f32) -> Self {
        let turn = Quat::from_rotation_y(yaw.to_radians());
        // Rounded, so that a scene's file is short enough to read.
        let rounded = |vector: Vec3| (vector.as_dvec3() * 1e4).round().as_vec3() / 1e4;
        let carry = |point: &mut Vec3| *point = rounded(to + turn * (*point - from));
        for prop in &mut self.props {
            carry(&mut prop.at);
            prop.yaw += yaw;
        }
        for joint in &mut self.joints {
            carry(&mut joint.at);
            joint.kind.far_end_mut().into_iter().for_each(carry);
            joint.kind.axis_mut().into_iter().for_each(|axis| *axis = rounded(turn * *axis));
        }
        self
    }

    /// `rename` is given each old name, and the new ones so far.
    pub fn renamed(mut self, rename: impl Fn(&Name, &[Name]) -> Name) -> Self {
        let (mut given, mut new_names) = (Vec::new(), BTreeMap::new());
        let of_props = self.props.iter_mut().map(|prop| &mut prop.name);
        for name in of_props.chain(self.joints.iter_mut().map(|joint| &mut joint.name)) {
            let new = rename(name, &given);
            given.push(new.clone());
            new_names.insert(std::mem::replace(name, new.clone()), new);
        }
        for end in self.joints.iter_mut().flat_map(|joint| [&mut joint.a].into_iter().chain(&mut joint.b)) {
            *end = new_names.get(end).unwrap_or(end).clone();
        }
        self
    }

    /// The cues that put it into a game.
    pub fn cues(self) -> Vec<Cue> {
        let props = self.props.into_iter().map(|prop| Cue::Put(Box::new(prop)));
        props.chain(self.joints.into_iter().map(|joint| Cue::PutJoint(Box::new(joint)))).collect()
    }

    pub fn into_scene(self) -> LoadedScene {
        LoadedScene::of(Scene { props: self.props, joints: self.joints, ..Scene::default() })
    }
}
