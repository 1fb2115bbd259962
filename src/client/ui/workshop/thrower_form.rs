//! Every part of a thrower.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{actions, fields::*};
use crate::{
    client::language::tr,
    data::{
        limits,
        thrower::{Flight, Frame, Receiver, Target, Throw, Thrower},
    },
};

pub fn show(ui: &mut Ui, thrower: &mut Thrower) {
    section(ui, "Launch", true, |ui| launch(ui, thrower));
    section(ui, "Flight", true, |ui| flight(ui, thrower));
    section(ui, "On a hit", false, |ui| collisions(ui, thrower));
    section(ui, "On arriving", false, |ui| actions::show(ui, &mut thrower.on_arrival));
    section(ui, "Catching, copies and following", false, |ui| extras(ui, thrower));
}

fn speeds(ui: &mut Ui, value: &mut Vec3) {
    vector(ui, value, limits::SPEED, CARD_AXES);
}

fn throw_number(ui: &mut Ui, value: &mut u8) {
    number(ui, value, 1.0..=3.0, "");
}

fn target(ui: &mut Ui, value: &mut Target, props_too: bool) {
    let choices = [
        ("The player", Target::Player),
        ("The nearest dummy", Target::NearestDummy),
        ("A dummy", Target::Dummy(default())),
        ("A prop", Target::Prop(default())),
    ];
    ui.horizontal(|ui| {
        variant(ui, value, &choices[..if props_too { 4 } else { 3 }]);
        if let Target::Prop(own) | Target::Dummy(own) = value {
            name(ui, own);
        }
    });
}

fn launch(ui: &mut Ui, thrower: &mut Thrower) {
    row(ui, "Directions", |ui| {
        variant(ui, &mut thrower.frame, &[("Turn with the prop", Frame::Local), ("Fixed in the world", Frame::World)])
    });
    optional(ui, "Velocity", &mut thrower.velocity, Vec3::new(6.0, 0.0, 5.0), speeds);
    optional(ui, "Steady spin", &mut thrower.steady_spin, Vec3::Z * 8.0, speeds);
    for index in 0..3 {
        let old = thrower.throws.get(index).copied().unwrap_or_default();
        let mut new = old;
        row(ui, &format!("Impulse {}", index + 1), |ui| speeds(ui, &mut new.impulse));
        optional(ui, &format!("Spin {}", index + 1), &mut new.spin, Vec3::Y * 6.0, speeds);
        if new != old {
            thrower.throws.resize(thrower.throws.len().max(index + 1), Throw::default());
            thrower.throws[index] = new;
        }
    }
}

fn flight(ui: &mut Ui, thrower: &mut Thrower) {
    let routes = [
        ("Under gravity", Flight::Free),
        ("Straight to the target", Flight::Straight),
        ("Boomerang", Flight::Boomerang { hover: 0.5, then: Target::Player }),
        ("Ricochet", Flight::Ricochet { then: Target::Player }),
    ];
    row(ui, "Route", |ui| variant(ui, &mut thrower.flight, &routes));
    optional(ui, "Target", &mut thrower.target, Target::Prop(default()), |ui, it| target(ui, it, true));
    if let Flight::Boomerang { hover, .. } = &mut thrower.flight {
        row(ui, "Hover", |ui| seconds(ui, hover));
    }
    if let Flight::Boomerang { then, .. } | Flight::Ricochet { then } = &mut thrower.flight {
        row(ui, "Then to", |ui| target(ui, then, true));
    }
    row(ui, "Tau", |ui| number(ui, &mut thrower.tau, limits::TAU, "s"));
    row(ui, "Arrives within", |ui| number(ui, &mut thrower.range, limits::DISTANCE, "m"));
    optional_group(ui, "Air", &mut thrower.air, default(), |ui, air| {
        row(ui, "Drag", |ui| number(ui, &mut air.drag, 0.0..=100.0, ""));
        row(ui, "Lift", |ui| number(ui, &mut air.lift, -100.0..=100.0, ""));
        row(ui, "Curve", |ui| number(ui, &mut air.curve, -100.0..=100.0, ""));
    });
    optional_group(ui, "Change speed in flight", &mut thrower.matrix, default(), |ui, matrix| {
        row(ui, "After", |ui| seconds(ui, &mut matrix.after));
        row(ui, "Slower by", |ui| number(ui, &mut matrix.slow_by, limits::SLOWING, "×"));
        optional(ui, "Freeze after", &mut matrix.freeze_after, 1.0, seconds);
        switch(ui, "Keep to the same arc", &mut matrix.same_arc);
    });
    optional(ui, "Show after", &mut thrower.show_after, 0.5, seconds);
    optional(ui, "Return after", &mut thrower.auto_return, 5.0, seconds);
}

fn collisions(ui: &mut Ui, thrower: &mut Thrower) {
    actions::show(ui, &mut thrower.on_collision);
    switch(ui, "Ignore the first hit", &mut thrower.ignore_first_collision);
    optional(ui, "Only in throws", &mut thrower.during_throws, vec![1], |ui, numbers| {
        ui.horizontal(|ui| {
            for number in 1..=3 {
                let mut is_on = numbers.contains(&number);
                if ui.toggle_value(&mut is_on, number.to_string()).changed() {
                    *numbers = (1..=3).filter(|it| if *it == number { is_on } else { numbers.contains(it) }).collect();
                }
            }
        });
    });
    optional(ui, "Match with", &mut thrower.match_with, default(), name);
    optional(ui, "Then throw", &mut thrower.throw_on_collision, 2, throw_number);
}

fn extras(ui: &mut Ui, thrower: &mut Thrower) {
    optional_group(
        ui,
        "Someone else catches",
        &mut thrower.receiver,
        Receiver { who: Target::NearestDummy, point: 6 },
        |ui, receiver| {
            row(ui, "Who", |ui| target(ui, &mut receiver.who, false));
            row(ui, "Body point", |ui| number(ui, &mut receiver.point, limits::BODY_POINT, ""));
        },
    );
    optional_group(ui, "Throw a copy", &mut thrower.rezzer, default(), |ui, rezzer| {
        row(ui, "Stored prop", |ui| name(ui, &mut rezzer.copy));
        optional(ui, "From the prop", &mut rezzer.at, default(), name);
        row(ui, "Hide after", |ui| seconds(ui, &mut rezzer.hide_after));
    });
    optional(ui, "A copy throws", &mut thrower.throw_on_rez, 1, throw_number);
    switch(ui, "A copy lasts a minute", &mut thrower.temporary);
    optional_group(ui, "Follow", &mut thrower.follow, default(), |ui, follow| {
        row(ui, "Who", |ui| target(ui, &mut follow.who, true));
        row(ui, "Look every", |ui| seconds(ui, &mut follow.every));
        switch(ui, "Pass through things", &mut follow.phantom);
    });
    ui.checkbox(&mut thrower.trace, tr("Write each step in the chat"));
}
