//! The wielded item, as the player's own eyes see it.

use std::f32::consts::{FRAC_PI_4, PI};

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::{Ink, Light},
    items::draw_item,
    shapes,
    sketch::Pen,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::content::{Bow, Content},
    view::{BowState, Inventory, LocalPlayer, PlayerView},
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

/// Places things before the eyes, bobbing as the player walks.
struct Hands {
    eye: Affine3A,
    bob: Vec3,
    light: Light,
}

impl Hands {
    fn of(player: &PlayerView, time: f64, pen: &Pen) -> Self {
        let pace = if player.on_ground { player.velocity.length().min(6.0) as f32 } else { 0.0 };
        let bob = Vec3::new((time * 4.5).sin() as f32, (time * 9.0).sin() as f32 * 0.6, 0.0) * pace * 0.004;
        // They keep their place on the screen whatever the field of view.
        let depth = 0.7 / (pen.viewpoint.field / 2.0).tan();
        let scale = Vec3::new(1.0, 1.0, depth.max(0.7)) * SHRINK;
        let eye = Affine3A::from_scale_rotation_translation(scale, pen.viewpoint.rotation, Vec3::ZERO);
        Self { eye, bob, light: pen.light(pen.viewpoint.eye) }
    }

    fn pose(&self, at: Vec3, yaw: f32, roll: f32, size: f32) -> Affine3A {
        let turn = Quat::from_rotation_y(yaw) * Quat::from_rotation_z(roll);
        self.eye * Affine3A::from_scale_rotation_translation(Vec3::splat(size), turn, at + self.bob)
    }

    fn draw_nocked(&self, texture: &str, grip: Vec3, drawn: f32, pen: &mut Pen) {
        let way = Vec3::new(-0.3, 0.16, -1.0).normalize();
        let ink = Ink::of(pen.textures.get(texture).layer, self.light);
        let tip = self.eye.transform_point3(grip + self.bob + way * (0.55 - drawn * 0.2) - Vec3::X * 0.03);
        shapes::arrow(&mut pen.sketch.cutout, tip, self.eye.transform_vector3(way).normalize(), 0.7 * SHRINK, ink);
    }
}

fn draw(
    player: Single<(&PlayerView, &Inventory), With<LocalPlayer>>,
    content: Res<Content>,
    time: Res<PictureTime>,
    mut pen: Pen,
) {
    let (player, inventory) = *player;
    let Some(stack) = inventory.wielded().filter(|_| pen.viewpoint.is_through_the_eyes) else { return };
    let hands = Hands::of(player, time.seconds, &pen);
    let Some(bow) = content.bow(&stack.name) else {
        let swing = if player.is_swinging { (time.seconds * 14.0).sin().abs() as f32 } else { 0.0 };
        let pose = hands.pose(Vec3::new(0.68 - swing * 0.2, -0.45, -1.0), PI - 0.9, -0.1 - swing * 0.8, 0.44);
        return draw_item(&mut pen, &content, &stack.name, pose, hands.light);
    };
    let (drawn, recoil) = tension(bow, player.bow_state, time.seconds);
    if bow.throw_itself || bow.throws_stacks {
        let at = Vec3::new(0.62, -0.36 + drawn * 0.25 - recoil * 0.3, -1.1 + drawn * 0.25 - recoil * 0.3);
        let size = if bow.throw_itself { 0.8 } else { 0.5 };
        let pose = hands.pose(at, PI - 1.15, drawn * 0.4 - 0.2 - recoil, size);
        return draw_item(&mut pen, &content, &stack.name, pose, hands.light);
    }
    let grip = Vec3::new(0.66 - drawn * 0.25, -0.4 + drawn * 0.12 - recoil * 0.04, -1.05 + recoil * 0.14);
    let bent = Affine3A::from_scale(Vec3::new(1.0 + drawn * 0.5, 1.0 - drawn * 0.08, 1.0));
    let pose = hands.pose(grip, -1.15, recoil * -0.2, 0.48) * bent * Affine3A::from_rotation_z(FRAC_PI_4);
    draw_item(&mut pen, &content, &stack.name, pose, hands.light);
    if !matches!(player.bow_state, BowState::Cooling { .. })
        && let Some((ammunition, _)) = &player.next_shot
        && let Some(arrow) = content.items.get(ammunition)
    {
        hands.draw_nocked(&arrow.texture, grip, drawn, &mut pen);
    }
}
