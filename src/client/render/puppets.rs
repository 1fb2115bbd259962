//! Mods' objects and particles.

use bevy::{math::Affine3A, prelude::*};

use super::{geometry::Ink, items::draw_item, shapes, sketch::Pen};
use crate::{
    client::{Frame, Playing, playing::Restaged},
    sim::{
        journal::Notes,
        spectacle::{Costume, MOST_WAITING, Puppet, Spark, Spectacle},
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_puppets, draw_sparks).in_set(Frame::Draw));
}

fn billboard(pen: &mut Pen, at: Vec3, half: Vec2, ink: Ink) {
    let (right, up) = (pen.view.rotation * Vec3::X * half.x, pen.view.rotation * Vec3::Y * half.y);
    pen.sketch.clear.card(at, right, up, Vec3::Y, ink);
}

fn draw_puppets(playing: Res<Playing>, mut pen: Pen) {
    let game = playing.shown();
    game.each::<&Puppet>(|puppet| {
        let pos = puppet.pos + puppet.velocity * (playing.time() - game.now().seconds());
        let (at, light) = (pen.at(pos), pen.light(pos));
        let pose = |scale: f32| Affine3A::from_scale_rotation_translation(puppet.size * scale, puppet.rotation, at);
        let mut ink = |texture: &str| Ink::of(pen.textures.get(texture).layer, light);
        match &puppet.costume {
            _ if at.length() < 0.6 => {}
            // Luanti draws an item of size 1 about as large as this.
            Costume::Item(name) => draw_item(&mut pen, game.resource(), name, pose(2.4), light),
            Costume::Sprite(texture) => {
                let ink = ink(texture);
                billboard(&mut pen, at, puppet.size.xy() / 2.0, ink);
            }
            Costume::Cube(texture) => {
                let ink = ink(texture);
                pen.sketch.cutout.cuboid(pose(1.0), |_| ink);
            }
            Costume::Dart => {
                let (way, ink) =
                    (puppet.velocity.as_vec3().normalize_or(puppet.rotation * Vec3::NEG_X), ink("throwing_arrow"));
                shapes::arrow(&mut pen.sketch.cutout, at + way * 0.3, way, 0.95, ink);
            }
            Costume::Hidden => {}
        }
    });
}

fn draw_sparks(
    mut playing: ResMut<Playing>,
    mut restaged: MessageReader<Restaged>,
    mut sparks: Local<Vec<Spark>>,
    mut pen: Pen,
) {
    let time = playing.time();
    if restaged.read().count() > 0 {
        sparks.clear();
    }
    if let Some(mut spectacle) = playing.game.get_resource_mut::<Spectacle>() {
        sparks.append(&mut spectacle.sparks);
    }
    sparks.retain(|spark| time - spark.born < spark.seconds);
    sparks.truncate(MOST_WAITING * 2);
    for spark in sparks.iter() {
        let age = (time - spark.born).max(0.0);
        let pos = spark.from + (spark.velocity + spark.acceleration * age / 2.0) * age;
        let (at, ink) = (pen.at(pos), Ink::of(pen.textures.get(&spark.texture).layer, pen.light(pos)));
        billboard(&mut pen, at, Vec2::splat(spark.size / 2.0), ink);
    }
}
