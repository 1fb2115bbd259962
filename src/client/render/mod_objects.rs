//! Mods' objects and particles.

use bevy::{math::Affine3A, prelude::*};

use super::{geometry::Ink, items::draw_item, shapes, sketch::Pen};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, ViewReplaced},
    },
    data::content::Content,
    view::{MOST_WAITING, ModObject, Spark, Tick, Visual},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_objects, draw_sparks).in_set(Frame::Draw));
}

fn billboard(pen: &mut Pen, at: Vec3, half: Vec2, ink: Ink) {
    let right = pen.viewpoint.rotation * Vec3::X * half.x;
    let up = pen.viewpoint.rotation * Vec3::Y * half.y;
    pen.sketch.clear.card(at, right, up, Vec3::Y, ink);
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
        let light = pen.light(pos);
        let pose = |scale: f32| Affine3A::from_scale_rotation_translation(object.size * scale, object.rotation, at);
        let mut ink = |texture: &str| Ink::of(pen.textures.get(texture).layer, light);
        match &object.visual {
            _ if at.length() < 0.6 => {}
            // Luanti draws an item of size 1 about as large as this.
            Visual::Item(name) => draw_item(&mut pen, &content, name, pose(2.4), light),
            Visual::Sprite(texture) => {
                let ink = ink(texture);
                billboard(&mut pen, at, object.size.xy() / 2.0, ink);
            }
            Visual::Cube(texture) => {
                let ink = ink(texture);
                pen.sketch.cutout.cuboid(pose(1.0), |_| ink);
            }
            Visual::Dart => {
                let way = object.velocity.as_vec3().normalize_or(object.rotation * Vec3::NEG_X);
                let ink = ink("throwing_arrow");
                shapes::arrow(&mut pen.sketch.cutout, at + way * 0.3, way, 0.95, ink);
            }
            Visual::Hidden => {}
        }
    }
}

fn draw_sparks(
    mut born: MessageReader<Spark>,
    mut replaced: MessageReader<ViewReplaced>,
    time: Res<PictureTime>,
    mut sparks: Local<Vec<Spark>>,
    mut pen: Pen,
) {
    let time = time.seconds;
    if replaced.read().count() > 0 {
        sparks.clear();
    }
    sparks.extend(born.read().cloned());
    sparks.retain(|spark| time - spark.born < spark.seconds);
    sparks.truncate(MOST_WAITING * 2);
    for spark in sparks.iter() {
        let age = (time - spark.born).max(0.0);
        let pos = spark.from + (spark.velocity + spark.acceleration * age / 2.0) * age;
        let at = pen.at(pos);
        let ink = Ink::of(pen.textures.get(&spark.texture).layer, pen.light(pos));
        billboard(&mut pen, at, Vec2::splat(spark.size / 2.0), ink);
    }
}
