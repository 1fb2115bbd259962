//! Every field of a prop but its name and thrower.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{fields::*, moves_form};
use crate::data::{
    Name,
    content::Content,
    library::{AssetKind, Library},
    limits,
    scene::{Patrol, PropEntry, Shape},
};

const TEXTURES: [&str; 10] = [
    "prop_crate",
    "prop_planks",
    "prop_stripes",
    "prop_checker",
    "prop_beach_ball",
    "prop_porcelain",
    "prop_target",
    "default_brick",
    "default_stone",
    "default_steel_block",
];

/// A prop that is given an owner gets the first of `players`, and one that is given a wearer the first of `figures`.
pub fn show(ui: &mut Ui, entry: &mut PropEntry, players: &[Name], figures: &[Name], content: &Content) {
    let library = &content.library;
    row(ui, "Place", |ui| vector(ui, &mut entry.at, limits::COORDINATE, WORLD_AXES));
    row(ui, "Yaw, pitch, roll", |ui| {
        ui.horizontal(|ui| {
            for angle in [&mut entry.yaw, &mut entry.pitch, &mut entry.roll] {
                degrees(ui, angle);
            }
        });
    });
    shape(ui, &mut entry.shape, library);
    optional(ui, "Colour", &mut entry.color, Vec3::ONE, colour);
    optional(ui, "Texture", &mut entry.texture, TEXTURES[0].into(), |ui, it| {
        pick(ui, it, TEXTURES.map(Name::from), str::to_owned);
    });
    if let Some(usual) = players.first() {
        optional(ui, "Owner", &mut entry.owner, usual.clone(), |ui, owner| {
            pick(ui, owner, players.iter().cloned(), str::to_owned);
        });
    }
    ui.horizontal(|ui| {
        switch(ui, "Physical", &mut entry.physical);
        switch(ui, "Visible", &mut entry.visible);
        switch(ui, "Stored", &mut entry.stored);
    });
    section(ui, "Material and behaviour", false, |ui| {
        row(ui, "Mass", |ui| number(ui, &mut entry.mass, limits::MASS, "kg"));
        row(ui, "Gravity", |ui| number(ui, &mut entry.gravity, limits::GRAVITY, "×"));
        row(ui, "Bounce", |ui| number(ui, &mut entry.bounce, limits::FRACTION, ""));
        row(ui, "Friction", |ui| number(ui, &mut entry.friction, limits::FRICTION, ""));
        row(ui, "Damping", |ui| number(ui, &mut entry.damping, limits::DAMPING, "/s"));
        optional(ui, "Aerodynamics", &mut entry.aero, "football".into(), |ui, name| {
            pick(ui, name, content.aero.keys().cloned(), str::to_owned);
        });
        optional(ui, "Breaks at", &mut entry.breaks_at, 4.0, |ui, it| number(ui, it, 0.0..=1000.0, "m/s"));
        optional(ui, "Target rings", &mut entry.rings, 5, |ui, it| number(ui, it, 1.0..=100.0, ""));
        optional(ui, "Flag", &mut entry.flag, Vec3::new(0.9, 0.2, 0.15), colour);
        optional(ui, "Worn at point", &mut entry.worn, 6, |ui, it| number(ui, it, limits::BODY_POINT, ""));
        if let Some(usual) = figures.first().filter(|_| entry.worn.is_some()) {
            optional(ui, "Worn by", &mut entry.wearer, usual.clone(), |ui, wearer| {
                pick(ui, wearer, figures.iter().cloned(), str::to_owned);
            });
        }
        optional(ui, "Folder", &mut entry.folder, default(), name);
        optional_group(ui, "Patrol", &mut entry.patrol, Patrol { by: Vec3::Z * 4.0, seconds: 4.0 }, |ui, patrol| {
            row(ui, "By", |ui| vector(ui, &mut patrol.by, -1000.0..=1000.0, WORLD_AXES));
            row(ui, "There and back", |ui| number(ui, &mut patrol.seconds, 0.1..=3600.0, "s"));
        });
    });
    if entry.patrol.is_none() {
        section(ui, "Moves", false, |ui| moves(ui, entry, library));
    }
    entry.moving.take_if(|_| entry.patrol.is_some());
    entry.moves.take_if(|_| entry.moving.is_none());
}

fn colour(ui: &mut Ui, color: &mut Vec3) {
    let mut bytes = color.to_array().map(|channel| (channel * 255.0).round() as u8);
    if ui.color_edit_button_srgb(&mut bytes).changed() {
        *color = (Vec3::from(bytes.map(f32::from)) / 2.55).round() / 100.0;
    }
}

fn moves(ui: &mut Ui, entry: &mut PropEntry, library: &Library) {
    let old = entry.moving.as_deref().cloned().unwrap_or_default();
    let mut new = old.clone();
    moves_form::show(ui, &mut new, library);
    if new != old {
        entry.moves = None;
        entry.moving = (!new.moves.is_empty()).then(|| new.into());
    }
}

pub fn degrees<T: bevy_egui::egui::emath::Numeric>(ui: &mut Ui, angle: &mut T) {
    ui.add(bevy_egui::egui::DragValue::new(angle).range(limits::DEGREES).suffix("°"));
}

fn shape(ui: &mut Ui, shape: &mut Shape, library: &Library) {
    let mut shapes = vec![
        ("Ball", Shape::Ball(0.3)),
        ("Box", Shape::Box(Vec3::splat(0.8))),
        ("Disc", Shape::Disc(0.4)),
        ("Cylinder", Shape::Cylinder { radius: 0.3, height: 1.0 }),
        ("Cone", Shape::Cone { radius: 0.3, height: 0.8 }),
        ("Hat", Shape::Hat(0.35)),
        ("Boomerang", Shape::Boomerang(0.5)),
        ("Pin", Shape::Pin(0.9)),
        ("Vase", Shape::Vase(0.8)),
    ];
    let models = || library.names(AssetKind::Model).cloned();
    shapes
        .extend(models().next().map(|file| ("Model", Shape::Model { file, size: 0.6, turn: Vec3::ZERO, model: None })));
    row(ui, "Shape", |ui| {
        variant(ui, shape, &shapes);
        if let Shape::Model { file, model, .. } = shape {
            pick(ui, file, models(), str::to_owned);
            *model = library.model(file).ok().cloned();
        }
    });
    if let Shape::Model { turn, .. } = shape {
        row(ui, "Model's own turn", |ui| {
            ui.horizontal(|ui| turn.as_mut().iter_mut().for_each(|angle| degrees(ui, angle)))
        });
    }
    row(ui, "Size", |ui| match shape {
        Shape::Shard(_) => {}
        Shape::Box(size) => vector(ui, size, limits::SIZE, WORLD_AXES),
        Shape::Cylinder { radius, height } | Shape::Cone { radius, height } => {
            ui.horizontal(|ui| {
                number(ui, radius, limits::SIZE, "m");
                number(ui, height, limits::SIZE, "m");
            });
        }
        Shape::Ball(size)
        | Shape::Disc(size)
        | Shape::Hat(size)
        | Shape::Boomerang(size)
        | Shape::Pin(size)
        | Shape::Vase(size)
        | Shape::Model { size, .. } => {
            number(ui, size, limits::SIZE, "m");
        }
    });
}
