//! Joins two things with two clicks.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{context::Workshop, fields, joint_form, viewport::Pointer};
use crate::{
    client::{language::tr, shown::Picked},
    data::{
        Name,
        scene::{Cue, JointEntry, JointKind, PropEntry},
    },
    view::follow,
};

pub(super) struct Joining {
    kind: JointKind,
    step: Step,
}

enum Step {
    Idle,
    First,
    /// The first click was on this prop.
    Second(Name, Picked),
}

impl Default for Joining {
    fn default() -> Self {
        Self { kind: JointKind::Rope { to: Vec3::ZERO, length: None }, step: Step::Idle }
    }
}

impl Joining {
    pub fn show(&mut self, ui: &mut Ui, shop: &mut Workshop) {
        let is_busy = !matches!(self.step, Step::Idle);
        ui.horizontal(|ui| {
            fields::variant(ui, &mut self.kind, &joint_form::kinds(Vec3::ZERO, Vec3::Z));
            if ui.add(egui::Button::new(tr("Join two things")).selected(is_busy)).clicked() {
                self.step = if is_busy { Step::Idle } else { Step::First };
            }
        });
        match self.step {
            Step::Idle => {}
            Step::First => _ = ui.weak(tr("Click the prop that is to be held, where the joint is to be.")),
            Step::Second(..) => _ = ui.weak(tr("Now click what holds it: a prop, a block, or the sky over it.")),
        }
        let Some(selected) = shop.selected() else { return };
        for joint in shop.joints().filter(|joint| joint.joins(&selected)).cloned().collect::<Vec<_>>() {
            ui.push_id(&joint.name, |ui| joint_form::show(ui, &joint, shop));
        }
    }

    /// True if it took the pointer's click.
    pub fn work(&mut self, pointer: &Pointer, shop: &mut Workshop) -> bool {
        let is_clicked = pointer.response.clicked();
        match &self.step {
            Step::Idle => return false,
            Step::First => {
                let on_a_prop = pointer.hit.iter().find_map(|hit| Some((prop_of(hit, shop)?, hit.clone())));
                shop.viewport.guides.spots.extend(on_a_prop.iter().map(|(_, hit)| (hit.point, [255; 4])));
                if let Some((prop, hit)) = on_a_prop.filter(|_| is_clicked) {
                    shop.select(prop.clone());
                    self.step = Step::Second(prop, hit);
                }
            }
            Step::Second(prop, first) => {
                let Some(second) = second_end(first, pointer, shop).filter(|it| it.on.as_ref() != Some(prop)) else {
                    return true;
                };
                shop.viewport.guides.paths.push((vec![first.point, second.point], [255; 4]));
                if is_clicked {
                    join(self.kind, (prop, first), &second, shop);
                    self.step = Step::Idle;
                }
            }
        }
        true
    }
}

/// Not a copy or a piece, which has no place of its own.
fn prop_of(hit: &Picked, shop: &Workshop) -> Option<Name> {
    let prop = shop.props.find(hit.on.as_ref()?)?.view;
    (prop.name == prop.pattern.entry.name && shop.may_change(&prop.name)).then(|| prop.name.clone())
}

/// In the sky, or far behind the first, it is the point under the pointer that is as far away as the first.
fn second_end(first: &Picked, pointer: &Pointer, shop: &Workshop) -> Option<Picked> {
    /// In metres.
    const FAR: f64 = 30.0;
    if let Some(hit) = pointer.hit.as_ref().filter(|hit| hit.point.distance(first.point) < FAR) {
        return Some(Picked { on: prop_of(hit, shop), ..hit.clone() });
    }
    let (eye, ray) = (shop.viewport.viewpoint.eye, pointer.ray?);
    let point = eye + ray * (first.point - eye).xz().length() / ray.xz().length().max(0.2);
    Some(Picked { point, normal: first.normal, on: None })
}

/// A hinge turns about the normal of the face that was clicked first, and a slider runs towards the second click.
fn join(mut kind: JointKind, (prop, first): (&Name, &Picked), second: &Picked, shop: &mut Workshop) {
    let rounded = |vector: Vec3| (vector * 1000.0).round() / 1000.0;
    let [a, b] =
        [Some(prop), second.on.as_ref()].map(|prop| prop.map_or(Isometry3d::IDENTITY, |it| way_home(it, shop)));
    let way = if matches!(kind, JointKind::Slider { .. }) { second.point - first.point } else { first.normal };
    kind.axis_mut().into_iter().for_each(|axis| *axis = rounded(a.rotation * way.as_vec3().normalize_or(Vec3::Y)));
    kind.far_end_mut().into_iter().for_each(|to| *to = rounded(b.transform_point(second.point.as_vec3()).into()));
    let entry = JointEntry {
        name: shop.names.free_like("Joint", &shop.panel.draft),
        kind,
        a: prop.clone(),
        b: second.on.clone(),
        at: rounded(a.transform_point(first.point.as_vec3()).into()),
        breaks_at: None,
        latch: false,
    };
    shop.panel.outbox.edit(Cue::PutJoint(Box::new(entry)));
}

/// The move that takes a point of a prop to where it is as the prop is placed. One with no joints yet is placed anew
/// where it now lies, so that joining it moves nothing.
fn way_home(name: &Name, shop: &mut Workshop) -> Isometry3d {
    let Some(prop) = shop.props.find(name) else { return Isometry3d::IDENTITY };
    let (pattern, pose) = (prop.view.pattern.clone(), prop.motion.pose);
    if shop.joints().any(|joint| joint.joins(name)) || prop.view.stance.is_held() {
        return follow(&pattern.entry, &pose).inverse();
    }
    let (yaw, pitch, roll) = pose.rotation.to_euler(EulerRot::YZX);
    // Adding nought turns -0 into 0.
    let [yaw, pitch, roll] = [yaw, pitch, roll].map(|angle| (angle.to_degrees() * 10.0).round() / 10.0 + 0.0);
    let at = (pose.translation * 1000.0).round() / 1000.0;
    shop.panel.outbox.edit(Cue::Put(Box::new(PropEntry { at, yaw, pitch, roll, ..pattern.spelt_out() })));
    Isometry3d::IDENTITY
}
