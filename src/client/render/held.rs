//! The wielded item, as the player's own eyes see it.

use std::f32::consts::{FRAC_PI_4, PI};

use bevy::{math::Affine3A, prelude::*};

use super::{geometry::Ink, items::draw_item, shapes, sketch::Pen};
use crate::{
    client::{Frame, Playing},
    data::content::{Bow, Content},
    sim::{
        bow::{BowState, Bows, find_ammunition},
        figure::Player,
        item::Inventory,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

/// It is drawn this much smaller and nearer than it looks, so that it never reaches into a wall.
const SHRINK: f32 = 0.25;
const RECOIL_SECONDS: f64 = 0.2;

/// How far a bow is drawn, and how much it still recoils, each from 0 to 1.
fn tension(bow: &Bow, state: BowState, time: f64) -> (f32, f32) {
    let share = |since: f64, seconds: f64| ((time - since) / seconds).clamp(0.0, 1.0) as f32;
    match state {
        BowState::Ready => (0.0, 0.0),
        BowState::Drawing { since, .. } => (share(since.seconds(), bow.draw.unwrap_or(1.0)), 0.0),
        BowState::WindingUp { since, until, .. } => (share(since.seconds(), until.since(since)), 0.0),
        BowState::Cooling { since, .. } => (0.0, 1.0 - share(since.seconds(), RECOIL_SECONDS)),
    }
}

fn draw(playing: Res<Playing>, mut pen: Pen) {
    let (game, time) = (playing.shown(), playing.time());
    let (inventory, content, player) =
        (game.resource::<Inventory>(), game.resource::<Content>(), game.resource::<Player>());
    let Some(stack) = inventory.wielded().filter(|_| pen.view.is_through_the_eyes) else { return };
    let (light, pace) =
        (pen.light(pen.view.eye), if player.on_ground { player.velocity.length().min(6.0) as f32 } else { 0.0 });
    let bob = Vec3::new((time * 4.5).sin() as f32, (time * 9.0).sin() as f32 * 0.6, 0.0) * pace * 0.004;
    // It keeps its place on the screen whatever the field of view.
    let depth = 0.7 / (pen.view.field / 2.0).tan();
    let eye = Affine3A::from_scale_rotation_translation(
        Vec3::new(1.0, 1.0, depth.max(0.7)) * SHRINK,
        pen.view.rotation,
        Vec3::ZERO,
    );
    let pose = |at: Vec3, yaw: f32, roll: f32, size: f32| {
        let turn = Quat::from_rotation_y(yaw) * Quat::from_rotation_z(roll);
        eye * Affine3A::from_scale_rotation_translation(Vec3::splat(size), turn, at + bob)
    };
    let Some(bow) = content.bow(&stack.name) else {
        let swing = if player.controls.using { (time * 14.0).sin().abs() as f32 } else { 0.0 };
        let pose = pose(Vec3::new(0.68 - swing * 0.2, -0.45, -1.0), PI - 0.9, -0.1 - swing * 0.8, 0.44);
        return draw_item(&mut pen, content, &stack.name, pose, light);
    };
    let state = game.resource::<Bows>().state(stack.serial);
    let (drawn, recoil) = tension(bow, state, time);
    if bow.throw_itself || bow.throws_stacks {
        let at = Vec3::new(0.62, -0.36 + drawn * 0.25 - recoil * 0.3, -1.1 + drawn * 0.25 - recoil * 0.3);
        return draw_item(
            &mut pen,
            content,
            &stack.name,
            pose(at, PI - 1.15, drawn * 0.4 - 0.2 - recoil, if bow.throw_itself { 0.8 } else { 0.5 }),
            light,
        );
    }
    let grip = Vec3::new(0.66 - drawn * 0.25, -0.4 + drawn * 0.12 - recoil * 0.04, -1.05 + recoil * 0.14);
    let bent = Affine3A::from_scale(Vec3::new(1.0 + drawn * 0.5, 1.0 - drawn * 0.08, 1.0))
        * Affine3A::from_rotation_z(FRAC_PI_4);
    draw_item(&mut pen, content, &stack.name, pose(grip, -1.15, recoil * -0.2, 0.48) * bent, light);
    let nocked = find_ammunition(bow, inventory, content, playing.settings()).ok().and_then(|slot| inventory.get(slot));
    if let Some(arrow) =
        nocked.and_then(|it| content.items.get(&it.name)).filter(|_| !matches!(state, BowState::Cooling { .. }))
    {
        let (way, ink) =
            (Vec3::new(-0.3, 0.16, -1.0).normalize(), Ink::of(pen.textures.get(&arrow.texture).layer, light));
        let tip = eye.transform_point3(grip + bob + way * (0.55 - drawn * 0.2) - Vec3::X * 0.03);
        shapes::arrow(&mut pen.sketch.cutout, tip, eye.transform_vector3(way).normalize(), 0.7 * SHRINK, ink);
    }
}
