//! Items in the air and on the ground.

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
    client::{Frame, Playing},
    data::{Name, content::Content, settings::Settings},
    sim::{
        item::Drops,
        projectile::{Flight, Projectile},
    },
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
    match item.and_then(|item| item.block).map(|block| &content.blocks[block]).filter(|block| block.is_solid()) {
        Some(block) => {
            let (skin, pose) = (Skin::of(block, &mut pen.textures), pose * Affine3A::from_scale(Vec3::splat(0.55)));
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

/// Draws many items, most of them alike.
struct Crowd<'a> {
    content: &'a Content,
    range: f32,
    in_detail: u32,
    /// The last item's layer, colour and length, which saves looking them up again.
    last: (Name, u16, [u8; 4], f32),
}

impl Crowd<'_> {
    /// `pointing` is none for what tumbles or lies.
    fn draw(&mut self, pen: &mut Pen, name: &Name, at: DVec3, pointing: Option<Vec3>, spin: f32) {
        let seen = pen.at(at);
        let distance = seen.length();
        if distance > self.range || seen.dot(pen.view.rotation * Vec3::Z) > 2.0 {
            return;
        }
        if !Name::ptr_eq(&self.last.0, name) {
            let texture = pen.textures.get(self.content.items.get(name).map_or("unknown_item", |item| &item.texture));
            self.last = (
                name.clone(),
                texture.layer,
                texture.average,
                if self.content.bow(name).is_some() { 1.9 } else { 0.95 },
            );
        }
        let (_, layer, tint, length) = self.last;
        if distance > DETAIL_RANGE || self.in_detail >= MOST_IN_DETAIL {
            let back = pointing.unwrap_or(Vec3::NEG_Y * 0.4) * length;
            let side = back.cross(seen).normalize_or_zero() * (0.03 + distance * 0.001);
            return pen
                .sketch
                .cutout
                .triangle([seen, seen - back - side, seen - back + side], Ink { layer: 0, tint, light: Light::DAY });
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

fn draw(playing: Res<Playing>, settings: Res<Settings>, mut pen: Pen) {
    let (game, time) = (playing.shown(), playing.time());
    let mut crowd =
        Crowd { content: game.resource(), range: settings.view_range as f32, in_detail: 0, last: default() };
    let mut trails = 0;
    game.each::<(&Projectile, &Flight)>(|(projectile, flight)| {
        let time = time.max(flight.launched);
        let at = flight.position(time);
        // It starts between the eyes.
        if at.distance_squared(pen.view.eye) < 1.0 {
            return;
        }
        let is_an_arrow = projectile
            .load
            .arrow
            .as_ref()
            .is_some_and(|it| !it.is_hooked || crowd.content.arrow(&projectile.load.stack.name).is_some());
        let pointing = is_an_arrow.then(|| flight.velocity(time).as_vec3().normalize_or(Vec3::NEG_Y));
        crowd.draw(&mut pen, &projectile.load.stack.name, at, pointing, (time * 9.0 % std::f64::consts::TAU) as f32);
        if trails < MOST_TRAILS {
            trails += 1;
            let (eye, since) = (pen.view.eye, (time - TRAIL_SECONDS).max(flight.launched));
            let points = (0..=8)
                .map(|step| f64::from(step) / 8.0)
                .map(|share| (flight.position(since.lerp(time, share)), share));
            let points = points.filter(|(point, _)| point.distance(eye) > 1.0);
            pen.line(
                points.map(|(point, share)| (point, Ink::bright([255, 250, 225, 190]).faded(share as f32))),
                0.006,
            );
        }
    });
    for (id, drop) in game.resource::<Drops>().iter() {
        let spin = ((time * 1.5 + id as f64) % std::f64::consts::TAU) as f32;
        crowd.draw(&mut pen, &drop.stack.name, drop.pos, drop.stuck, spin);
    }
}
