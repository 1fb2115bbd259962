//! Items in the air and on the ground.

use std::f64::consts::TAU;

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{
    geometry::{Ink, Light},
    shapes,
    sketch::Pen,
    terrain::Skin,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::{Name, content::Content, settings::Settings},
    view::{DropView, Flight, ProjectileView},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

/// Past this many metres, or this many in one frame, an arrow is one triangle.
const DETAIL_RANGE: f32 = 40.0;
const MOST_IN_DETAIL: u32 = 4000;
const MOST_TRAILS: u32 = 200;
const TRAIL_SECONDS: f64 = 0.3;

/// A block is a small cube, and anything else its picture.
pub(super) fn draw_item(pen: &mut Pen, content: &Content, name: &str, pose: Affine3A, light: Light) {
    let item = content.items.get(name);
    let block = item.and_then(|item| item.block).map(|block| &content.blocks[block]);
    match block.filter(|block| block.is_solid()) {
        Some(block) => {
            let skin = Skin::of(block, &mut pen.textures);
            let pose = pose * Affine3A::from_scale(Vec3::splat(0.55));
            for &(low, high) in block.solids() {
                let part = Affine3A::from_scale_rotation_translation(
                    (high - low).as_vec3(),
                    Quat::IDENTITY,
                    low.midpoint(high).as_vec3(),
                );
                pen.sketch.cutout.cuboid(pose * part, |side| Ink::of(skin.facing(side), light));
            }
        }
        None => {
            let texture = pen.textures.get(item.map_or("unknown_item", |item| &item.texture));
            shapes::slab(&mut pen.sketch.cutout, &texture, pose, Ink::of(texture.layer, light));
        }
    }
}

#[derive(Default)]
struct Appearance {
    item: Name,
    layer: u16,
    tint: [u8; 4],
    length: f32,
}

impl Appearance {
    fn of(item: &Name, content: &Content, pen: &mut Pen) -> Self {
        let texture = pen.textures.get(content.items.get(item).map_or("unknown_item", |item| &item.texture));
        let length = if content.bow(item).is_some() { 1.9 } else { 0.95 };
        Self { item: item.clone(), layer: texture.layer, tint: texture.average, length }
    }
}

/// Draws many items, most of them alike.
struct Crowd<'a> {
    content: &'a Content,
    range: f32,
    in_detail: u32,
    /// It saves looking the same item up again.
    last: Appearance,
}

impl Crowd<'_> {
    /// `pointing` is none for what tumbles or lies.
    fn draw(&mut self, pen: &mut Pen, name: &Name, at: DVec3, pointing: Option<Vec3>, spin: f32) {
        let seen = pen.at(at);
        let distance = seen.length();
        if distance > self.range || seen.dot(pen.viewpoint.rotation * Vec3::Z) > 2.0 {
            return;
        }
        if !Name::ptr_eq(&self.last.item, name) {
            self.last = Appearance::of(name, self.content, pen);
        }
        let Appearance { layer, tint, length, .. } = self.last;
        if distance > DETAIL_RANGE || self.in_detail >= MOST_IN_DETAIL {
            let back = pointing.unwrap_or(Vec3::NEG_Y * 0.4) * length;
            let side = back.cross(seen).normalize_or_zero() * (0.03 + distance * 0.001);
            let ink = Ink { layer: 0, tint, light: Light::DAY };
            return pen.sketch.cutout.triangle([seen, seen - back - side, seen - back + side], ink);
        }
        self.in_detail += 1;
        match pointing {
            Some(way) => {
                let light = pen.light(at - way.as_dvec3() * 0.3);
                shapes::arrow(&mut pen.sketch.cutout, seen + way * length * 0.2, way, length, Ink::of(layer, light));
            }
            None => {
                let lift = Vec3::Y * (0.26 + spin.sin() * 0.04);
                let pose = Affine3A::from_scale_rotation_translation(
                    Vec3::splat(0.45),
                    Quat::from_rotation_y(spin),
                    seen + lift,
                );
                draw_item(pen, self.content, name, pose, pen.light(at + lift.as_dvec3()));
                self.in_detail += 10;
            }
        }
    }
}

fn draw(
    projectiles: Query<(&ProjectileView, &Flight)>,
    drops: Query<&DropView>,
    content: Res<Content>,
    settings: Res<Settings>,
    time: Res<PictureTime>,
    mut pen: Pen,
) {
    let mut crowd = Crowd { content: &content, range: settings.view_range as f32, in_detail: 0, last: default() };
    let eye = pen.viewpoint.eye;
    let mut trails = 0;
    for (projectile, flight) in &projectiles {
        let time = time.seconds.max(flight.launched);
        let at = flight.position(time);
        // It starts between the eyes.
        if at.distance_squared(eye) < 1.0 {
            continue;
        }
        let pointing = projectile.is_arrow.then(|| flight.velocity(time).as_vec3().normalize_or(Vec3::NEG_Y));
        crowd.draw(&mut pen, &projectile.item, at, pointing, (time * 9.0 % TAU) as f32);
        if trails < MOST_TRAILS {
            trails += 1;
            draw_trail(&mut pen, flight, time);
        }
    }
    for drop in &drops {
        let spin = ((time.seconds * 1.5 + drop.id as f64) % TAU) as f32;
        crowd.draw(&mut pen, &drop.item, drop.pos, drop.stuck, spin);
    }
}

fn draw_trail(pen: &mut Pen, flight: &Flight, time: f64) {
    let eye = pen.viewpoint.eye;
    let since = (time - TRAIL_SECONDS).max(flight.launched);
    let points = (0..=8).map(|step| {
        let share = f64::from(step) / 8.0;
        (flight.position(since.lerp(time, share)), Ink::bright([255, 250, 225, 190]).faded(share as f32))
    });
    pen.line(points.filter(|(point, _)| point.distance(eye) > 1.0), 0.006);
}
