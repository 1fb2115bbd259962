//! Items that tumble through the air, lie on the ground, or are held.

use std::f64::consts::TAU;

use bevy::{
    math::{Affine3A, DVec3},
    prelude::*,
};

use super::{
    geometry::{Geometry, Ink, Light},
    models::{ModelKey, Stock},
    pen::Pen,
    picture::{Brush, Placement},
    shapes::{self, Fletching, Stave},
    sight::SeenBy,
    terrain::Skin,
    textures::Textures,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::{Name, content::Content},
    view::{DropView, Flight, ProjectileView},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (draw_flying, draw_lying).in_set(Frame::Draw));
}

/// A bow has a model for each of this many steps from rest to full draw.
const DRAW_STEPS: f32 = 40.0;
const SIZE: f32 = 0.45;
/// Past this many metres, or this many items, a picture is shown without its edges.
const EDGE_RANGE: f32 = 16.0;
const MOST_WITH_EDGES: usize = 200;

/// It is drawn as itself, and not as an arrow.
#[derive(Component)]
pub(super) struct Loose;

pub(super) fn texture_of<'a>(item: &str, content: &'a Content) -> &'a str {
    content.items.get(item).map_or("unknown_item", |item| &item.texture)
}

pub(super) fn fletching_of(item: &str, content: &Content, textures: &mut Textures) -> Fletching {
    Fletching::of(texture_of(item, content), content.bow(item).is_some(), textures)
}

pub(super) fn stave_of(item: &str, content: &Content, textures: &mut Textures) -> Option<Stave> {
    Stave::of(texture_of(item, content), textures)
}

/// The nearest that a bow has a model for.
pub(super) fn in_steps(drawn: f32) -> f32 {
    (drawn * DRAW_STEPS).round() / DRAW_STEPS
}

/// A block is a small cube, and anything else its picture.
fn shape_item(geometry: &mut Geometry, name: &str, content: &Content, textures: &mut Textures) {
    let block = content.items.get(name).and_then(|item| item.block).map(|block| &content.blocks[block]);
    let Some(block) = block.filter(|block| block.is_solid()) else {
        let texture = textures.get(texture_of(name, content));
        return shapes::slab(geometry, &texture, Affine3A::IDENTITY, Ink::of(texture.layer, Light::DAY));
    };
    let skin = Skin::of(block, textures);
    for &(low, high) in block.solids() {
        let part =
            Affine3A::from_translation(low.midpoint(high).as_vec3()) * Affine3A::from_scale((high - low).as_vec3());
        geometry.cuboid(Affine3A::from_scale(Vec3::splat(0.55)) * part, |side| Ink::of(skin.facing(side), Light::DAY));
    }
}

impl Pen<'_> {
    pub(super) fn item(&mut self, name: &Name, content: &Content) -> &mut Stock {
        self.model(ModelKey::Item(name.clone()), |geometry, textures| shape_item(geometry, name, content, textures))
    }

    pub(super) fn arrow(&mut self, name: &Name, content: &Content) -> &mut Stock {
        let make = |geometry: &mut _, textures: &mut _| shapes::arrow(geometry, &fletching_of(name, content, textures));
        self.model(ModelKey::Arrow(name.clone()), make)
    }

    pub(super) fn plain_arrow(&mut self) -> &mut Stock {
        let make = |geometry: &mut _, textures: &mut _| {
            shapes::arrow(geometry, &Fletching::of("throwing_arrow", false, textures))
        };
        self.model(ModelKey::Only("arrow"), make)
    }

    pub(super) fn bow(&mut self, name: &Name, stave: &Stave, drawn: f32) -> &mut Stock {
        let key = ModelKey::Bow(name.clone(), (drawn * DRAW_STEPS).round() as u8);
        self.model(key, |geometry, _| shapes::bow(geometry, stave, in_steps(drawn)))
    }
}

/// Draws items that turn about the vertical.
struct Turntable<'a, 'w> {
    content: &'a Content,
    pen: Pen<'w>,
    with_edges: usize,
}

impl Turntable<'_, '_> {
    fn draw(&mut self, name: &Name, at: DVec3, spin: f64) {
        let (seen, pen) = (self.pen.at(at), &mut self.pen);
        let Some(seen_by) = pen.who_sees(seen, SIZE * 0.7) else { return };
        let turn = Quat::from_rotation_y((spin % TAU) as f32);
        let placement =
            Placement::new(Affine3A::from_scale_rotation_translation(Vec3::splat(SIZE), turn, seen), pen.light(at));
        let is_a_block = self.content.items.get(name).is_some_and(|item| item.block.is_some());
        if is_a_block || (seen.length() < EDGE_RANGE && self.with_edges < MOST_WITH_EDGES) {
            self.with_edges += usize::from(!is_a_block);
            return pen.item(name, self.content).place(Brush::Cutout, seen_by, placement);
        }
        let layer = pen.textures.get(texture_of(name, self.content)).layer;
        pen.card(layer).place(Brush::Cutout, seen_by.only(SeenBy::EYE), placement);
    }
}

fn draw_flying(
    projectiles: Query<(&ProjectileView, &Flight), With<Loose>>,
    content: Res<Content>,
    time: Res<PictureTime>,
    pen: Pen,
) {
    let eye = pen.viewpoint.eye;
    let mut turntable = Turntable { content: &content, pen, with_edges: 0 };
    for (projectile, flight) in &projectiles {
        let at = flight.position(time.seconds.max(flight.launched));
        // It starts between the eyes.
        if at.distance_squared(eye) > 1.0 {
            turntable.draw(&projectile.item, at, time.seconds * 9.0);
        }
    }
}

fn draw_lying(drops: Query<&DropView, With<Loose>>, content: Res<Content>, time: Res<PictureTime>, pen: Pen) {
    let mut turntable = Turntable { content: &content, pen, with_edges: 0 };
    for drop in &drops {
        let spin = time.seconds * 1.5 + drop.id as f64;
        turntable.draw(&drop.item, drop.pos + DVec3::Y * (0.26 + spin.sin() * 0.04), spin);
    }
}
