//! Every field of a joint.

use bevy::prelude::*;
use bevy_egui::egui::{CollapsingHeader, DragValue, Ui};

use super::{context::Workshop, fields::*};
use crate::{
    client::{language::tr, ui::theme},
    data::{
        limits,
        scene::{Cue, JointEntry, JointKind, Motor},
    },
};

pub(super) fn kinds(to: Vec3, axis: Vec3) -> [(&'static str, JointKind); 6] {
    [
        ("Rope", JointKind::Rope { to, length: None }),
        ("Spring", JointKind::Spring { to, stiffness: 100.0, damping: 2.0, length: None }),
        ("Hinge", JointKind::Hinge { axis, limits: None, motor: None }),
        ("Slider", JointKind::Slider { axis, limits: None, motor: None }),
        ("Ball joint", JointKind::Ball),
        ("Weld", JointKind::Weld),
    ]
}

pub(super) fn show(ui: &mut Ui, old: &JointEntry, shop: &mut Workshop) {
    let other = old.b.as_deref().map_or_else(|| tr("the world"), str::to_owned);
    let header = CollapsingHeader::new(format!("{}: {}, {other}", old.name, old.a)).id_salt(&old.name);
    let section = header.show(ui, |ui| {
        let mut new = old.clone();
        fields(ui, &mut new);
        if new != *old && ui.is_enabled() {
            shop.panel.outbox.edit(Cue::PutJoint(Box::new(new)));
        }
        ui.horizontal_wrapped(|ui| {
            for (button, command) in [("Let it go", "release"), ("Set it up again", "reset")] {
                if theme::button(ui, button) {
                    shop.panel.outbox.give(Cue::Say(format!("/66 {}%{command}", old.name)));
                }
            }
            if theme::button(ui, "Remove") {
                shop.panel.outbox.edit(Cue::Remove(old.name.clone()));
            }
        });
    });
    if let Some(moves) =
        shop.props.moves_of(old).filter(|_| section.header_response.hovered() || section.openness > 0.0)
    {
        let ends = moves.into_iter().zip(old.ends()).map(|(moved, end)| moved.transform_point(end).as_dvec3());
        shop.viewport.guides.spots.extend(ends.map(|end| (end, theme::AMBER.to_array())));
    }
}

fn fields(ui: &mut Ui, entry: &mut JointEntry) {
    let (length, choices) = (entry.length(), kinds(entry.ends()[1], entry.kind.axis().unwrap_or(Vec3::Z)));
    row(ui, "Kind", |ui| variant(ui, &mut entry.kind, &choices));
    row(ui, "Place", |ui| vector(ui, &mut entry.at, limits::COORDINATE, WORLD_AXES));
    if let Some(to) = entry.kind.far_end_mut() {
        row(ui, "Other end", |ui| vector(ui, to, limits::COORDINATE, WORLD_AXES));
    }
    if let Some(axis) = entry.kind.axis_mut() {
        let old = *axis;
        row(ui, "Axis", |ui| vector(ui, axis, -1.0..=1.0, WORLD_AXES));
        *axis = axis.try_normalize().map_or(old, |_| *axis);
    }
    let metres = |ui: &mut Ui, it: &mut f32| number(ui, it, 0.0..=limits::JOINT_LENGTH, "m");
    match &mut entry.kind {
        JointKind::Weld | JointKind::Ball => {}
        JointKind::Hinge { limits, motor, .. } => axle(ui, limits, motor, (45.0, 180.0), ["°", "rad/s", "N·m"]),
        JointKind::Slider { limits, motor, .. } => {
            axle(ui, limits, motor, (1.0, limits::JOINT_LENGTH), ["m", "m/s", "N"])
        }
        JointKind::Rope { length: own, .. } => optional(ui, "Own length", own, length, metres),
        JointKind::Spring { stiffness, damping, length: own, .. } => {
            optional(ui, "Own length", own, length, metres);
            row(ui, "Stiffness", |ui| amount(ui, stiffness, "N/m"));
            row(ui, "Damping", |ui| amount(ui, damping, "N·s/m"));
        }
    }
    optional(ui, "Breaks at", &mut entry.breaks_at, 1000.0, |ui, it| amount(ui, it, "N"));
    switch(ui, "Latch: a key lets it go", &mut entry.latch);
}

/// Its limits start at `usual` each way. The units are those of its limits, its motor's speed, and its motor's force.
fn axle(
    ui: &mut Ui,
    range: &mut Option<(f32, f32)>,
    motor: &mut Option<Motor>,
    (usual, widest): (f32, f64),
    units: [&str; 3],
) {
    optional(ui, "Limits", range, (-usual, usual), |ui, (low, high)| {
        ui.horizontal(|ui| {
            number(ui, low, -widest..=f64::from(*high), units[0]);
            number(ui, high, f64::from(*low)..=widest, units[0]);
        });
    });
    optional(ui, "Motor", motor, Motor { speed: 2.0, force: 500.0 }, |ui, motor| {
        ui.horizontal(|ui| {
            number(ui, &mut motor.speed, limits::SPEED, units[1]);
            amount(ui, &mut motor.force, units[2]);
        });
    });
}

/// Forces span many powers of ten, so dragging changes one by a share of itself.
fn amount(ui: &mut Ui, value: &mut f32, unit: &str) {
    let step = (*value * 0.01).max(0.1);
    ui.add(DragValue::new(value).speed(step).range(limits::FORCE).max_decimals(1).suffix(format!(" {unit}")));
}
