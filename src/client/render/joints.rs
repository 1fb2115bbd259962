//! Joints: ropes, springs, axles, rails and studs.

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::Geometry,
    models::ModelKey,
    pen::Pen,
    picture::{Brush, Placement},
    shapes,
};
use crate::{
    client::{frame::Frame, shown::Props},
    data::scene::{JointEntry, JointKind},
    view::{Joint, Rigging, rope_points},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

const HEMP: [u8; 4] = [214, 178, 116, 255];
const LATCH: [u8; 4] = [232, 72, 56, 255];
const IRON: [u8; 4] = [96, 102, 118, 255];
const STEEL: [u8; 4] = [206, 212, 224, 255];
/// In metres.
const ROPE_RADIUS: f32 = 0.025;
const STUMP: f32 = 0.35;

fn draw(rigging: Res<Rigging>, props: Props, mut pen: Pen) {
    for Joint { entry, has_snapped } in &rigging.0 {
        let Some([a, b]) = props.moves_of(entry) else { continue };
        let [near, far] = entry.ends();
        let (near, far) = (Vec3::from(a.transform_point(near)), Vec3::from(b.transform_point(far)));
        let (axis, [hemp, iron]) = (b.rotation * entry.kind.axis().unwrap_or(Vec3::Y), colours(entry));
        match entry.kind {
            JointKind::Rope { .. } if *has_snapped => pen.rod([far, far - Vec3::Y * STUMP], ROPE_RADIUS, hemp),
            _ if *has_snapped => {}
            JointKind::Rope { .. } => {
                let points: Vec<_> = rope_points([near, far], entry.length()).collect();
                points.windows(2).for_each(|pair| pen.rod([pair[0], pair[1]], ROPE_RADIUS, hemp));
            }
            JointKind::Spring { .. } => {
                pen.stretch(("coil", shapes::coil), Brush::Cutout, [near, far], 0.09, STEEL);
            }
            JointKind::Hinge { .. } => pen.rod([near - axis * 0.3, near + axis * 0.3], 0.06, iron),
            JointKind::Slider { limits, .. } => {
                let gone = (near - far).dot(axis);
                let (low, high) = limits.unwrap_or((gone.min(0.0) - 1.0, gone.max(0.0) + 1.0));
                pen.rod([far + axis * low, far + axis * high], 0.04, iron);
            }
            JointKind::Weld | JointKind::Ball => pen.rod([near - axis * 0.06, near + axis * 0.06], 0.07, iron),
        }
    }
}

/// For rope, and for metal.
fn colours(entry: &JointEntry) -> [[u8; 4]; 2] {
    if entry.latch { [LATCH; 2] } else { [HEMP, IRON] }
}

impl Pen<'_> {
    fn rod(&mut self, ends: [Vec3; 2], radius: f32, tint: [u8; 4]) {
        self.stretch(("rod", shapes::rod), Brush::Solid, ends, radius, tint);
    }

    /// From afar it stays a pixel wide.
    fn stretch(
        &mut self,
        (name, make): (&'static str, fn(&mut Geometry)),
        brush: Brush,
        [from, to]: [Vec3; 2],
        radius: f32,
        tint: [u8; 4],
    ) {
        let (middle, (along, length)) = (from.midpoint(to).as_dvec3(), (to - from).normalize_and_length());
        let Some(seen_by) = self.who_sees(self.at(middle), length / 2.0 + radius).filter(|_| length > 1e-3) else {
            return;
        };
        let radius = radius.max(self.at(middle).length() * self.picture.air.pixel / 2.0);
        let (size, turn) = (Vec3::new(length, radius, radius), Quat::from_rotation_arc(Vec3::X, along));
        let pose = Affine3A::from_scale_rotation_translation(size, turn, self.at(from.as_dvec3()));
        let placement = Placement::new(pose, self.light(middle)).tinted(tint);
        self.model(ModelKey::Only(name), |geometry, _| make(geometry)).place(brush, seen_by, placement);
    }
}
