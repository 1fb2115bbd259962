//! Mods' objects and particles.

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::Ink,
    mover::{Mover, Style},
    particles::{Form, Particles, Spraying},
    pen::Pen,
    picture::{Brush, Placement},
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::content::Content,
    view::{MOST_WAITING, ModObject, Spark, Tick, Visual},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_objects, add_sparks.in_set(Spraying)).in_set(Frame::Draw));
}

fn draw_objects(
    objects: Query<&ModObject>,
    content: Res<Content>,
    time: Res<PictureTime>,
    last_tick: Res<Tick>,
    mut pen: Pen,
) {
    for object in &objects {
        let pos = object.pos + object.velocity * (time.seconds - last_tick.seconds());
        let at = pen.at(pos);
        let Some(seen_by) = pen.who_sees(at, object.size.length().max(1.0) * 1.2).filter(|_| at.length() >= 0.6) else {
            continue;
        };
        let light = pen.light(pos);
        let placed =
            |size: Vec3, turn: Quat| Placement::new(Affine3A::from_scale_rotation_translation(size, turn, at), light);
        match &object.visual {
            // Luanti draws an item of size 1 about as large as this.
            Visual::Item(name) => {
                pen.item(name, &content).place(Brush::Cutout, seen_by, placed(object.size * 2.4, object.rotation))
            }
            Visual::Sprite(texture) => {
                let (layer, facing) = (pen.textures.get(texture).layer, pen.viewpoint.rotation);
                pen.card(layer).place(Brush::Clear, seen_by, placed(object.size.with_z(1.0), facing));
            }
            Visual::Cube(texture) => {
                let ink = Ink::of(pen.textures.get(texture).layer, light);
                pen.cube(ink, ink).place(Brush::Cutout, seen_by, placed(object.size, object.rotation));
            }
            Visual::Dart => {
                let way = object.velocity.as_vec3().normalize_or(object.rotation * Vec3::NEG_X);
                let placement = placed(Vec3::ONE, Quat::from_rotation_arc(Vec3::X, way));
                pen.plain_arrow().place(Brush::Cutout, seen_by, placement);
            }
            Visual::Hidden => {}
        }
    }
}

fn add_sparks(mut born: MessageReader<Spark>, mut particles: ResMut<Particles>, mut pen: Pen) {
    for spark in born.read() {
        if particles.count() >= MOST_WAITING * 2 {
            continue;
        }
        let mover = Mover {
            velocity: spark.velocity.as_vec3(),
            pull: spark.acceleration.as_vec3(),
            seconds: spark.seconds as f32,
            sizes: [spark.size; 2],
            layer: pen.textures.get(&spark.texture).layer,
            ..Mover::new(Style::Picture, spark.born, spark.from, pen.light(spark.from))
        };
        particles.add(Form::Sprite, spark.born, mover);
    }
}
