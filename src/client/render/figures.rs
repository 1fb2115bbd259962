//! The player and the dummies, as six boxes that swing.

use std::{
    collections::HashMap,
    f32::consts::{FRAC_PI_2, PI},
};

use bevy::{math::Affine3A, prelude::*};

use super::{geometry::Ink, items, sketch::Pen};
use crate::{
    client::{Frame, Playing, camera::Rig, playing::Restaged},
    data::{Name, scene::PLAYER_NAME},
    sim::{
        cast::Called,
        figure::{Figure, Health, Player},
        item::Inventory,
        journal::{Event, Happened},
        prop::Stance,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Gestures>().add_systems(Update, (watch, draw).chain().in_set(Frame::Draw));
}

const GESTURE_SECONDS: f64 = 0.45;

/// What each figure last did, and when.
#[derive(Resource, Default)]
struct Gestures {
    last: HashMap<Name, (Gesture, f64)>,
    worn: HashMap<Name, usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Gesture {
    Throw,
    Catch,
    Flinch,
}

fn watch(
    playing: Res<Playing>,
    mut happened: MessageReader<Happened>,
    mut restaged: MessageReader<Restaged>,
    mut gestures: ResMut<Gestures>,
) {
    let mut worn = HashMap::<Name, usize>::new();
    playing.shown().each::<&Stance>(|stance| match stance {
        Stance::Worn { by, .. } => *worn.entry(by.clone()).or_default() += 1,
        Stance::Carried => *worn.entry(PLAYER_NAME.into()).or_default() += 1,
        Stance::Free | Stance::Frozen => {}
    });
    let before = std::mem::replace(&mut gestures.worn, worn.clone());
    if restaged.read().count() > 0 {
        return gestures.last.clear();
    }
    for name in worn.keys().chain(before.keys()).filter(|&name| worn.get(name) != before.get(name)) {
        let gesture = if worn.get(name) > before.get(name) { Gesture::Catch } else { Gesture::Throw };
        gestures.last.insert(name.clone(), (gesture, playing.time()));
    }
    for Happened { t, event } in happened.read() {
        match event {
            Event::Launch { .. } => _ = gestures.last.insert(PLAYER_NAME.into(), (Gesture::Throw, *t)),
            Event::Damage { target, .. } => _ = gestures.last.insert(target.clone(), (Gesture::Flinch, *t)),
            _ => {}
        }
    }
}

/// Angles in radians, forwards.
#[derive(Default)]
struct Posture {
    stride: f32,
    left_arm: f32,
    right_arm: f32,
    lean: f32,
    is_hurt: bool,
}

impl Posture {
    fn of(gesture: Option<&(Gesture, f64)>, time: f64, pace: f32, is_holding: bool, is_down: bool) -> Self {
        let stride = (time * 9.0).sin() as f32 * pace.min(1.0) * 0.7;
        let rest = if is_holding { 0.55 } else { (time * 1.3).sin() as f32 * 0.04 + stride };
        let mut posture = Self { stride, left_arm: -stride, right_arm: rest, ..default() };
        let (gesture, done) = gesture.map_or((Gesture::Flinch, 1.0), |&(it, since)| {
            (it, ((time - since) / GESTURE_SECONDS).clamp(0.0, 1.0) as f32)
        });
        let swell = (done * PI).sin();
        match gesture {
            Gesture::Throw => (posture.right_arm, posture.lean) = (rest.lerp(2.9, (1.0 - done).powi(2)), swell * 0.15),
            Gesture::Catch => (posture.left_arm, posture.right_arm) = (swell * 1.3, rest + swell * 0.9),
            Gesture::Flinch if is_down => posture.lean = -FRAC_PI_2 * done * done,
            Gesture::Flinch => posture.lean = -swell * 0.2,
        }
        Self { is_hurt: gesture == Gesture::Flinch && done < 0.5, ..posture }
    }
}

fn draw(playing: Res<Playing>, gestures: Res<Gestures>, rig: Res<Rig>, mut pen: Pen) {
    let (game, is_free) = (playing.shown(), rig.free.is_some());
    let player = game.resource::<Player>();
    game.each::<(Entity, &Called, &Figure, &Health)>(|(entity, name, &figure, health)| {
        let is_player = entity == player.figure;
        let figure = if is_player { playing.figure() } else { figure };
        if is_player
            && (pen.view.is_through_the_eyes
                || playing.replay.is_none() && is_free && figure.eyes().distance(pen.view.eye) < 4.0)
        {
            return;
        }
        let pace = if is_player && !player.flying { player.velocity.xz().length() as f32 / 4.0 } else { 0.0 };
        let posture = Posture::of(
            gestures.last.get(&name.0),
            playing.time(),
            pace,
            gestures.worn.contains_key(&name.0),
            health.hp <= 0,
        );
        let hand = body(&mut pen, figure, &posture, is_player);
        pen.ground_shadow(game.resource(), figure.centre(), 0.42, 10.0);
        if let Some(stack) = game.resource::<Inventory>().wielded().filter(|_| is_player) {
            let (pose, light) = (hand * Affine3A::from_scale(Vec3::splat(0.6)), pen.light(figure.centre()));
            items::draw_item(&mut pen, game.resource(), &stack.name, pose, light);
        }
    });
}

/// Returns the pose of the right hand.
fn body(pen: &mut Pen, figure: Figure, posture: &Posture, is_player: bool) -> Affine3A {
    let light = pen.light(figure.centre());
    let mut ink = |texture: &str, tint: [u8; 4]| {
        let tint = if posture.is_hurt { [255, tint[1] / 2, tint[2] / 2, 255] } else { tint };
        Ink { layer: pen.textures.get(texture).layer, tint, light }
    };
    let [face, straw] = ["dummy_face", "dummy_limb"].map(|texture| ink(texture, [255; 4]));
    let (shirt, trousers, cap) = ([70, 170, 160, 255], [70, 80, 130, 255], [200, 70, 56, 255]);
    let [chest, arm, leg, hair] = match is_player {
        true => [shirt, shirt, trousers, cap].map(|tint| ink("wool_white", tint)),
        false => [ink("dummy_body", [255; 4]), straw, straw, straw],
    };
    let sunk = Vec3::Y * posture.lean.abs() * 0.1;
    let whole = Affine3A::from_rotation_translation(
        figure.heading() * Quat::from_rotation_z(-posture.lean),
        pen.at(figure.feet) + sunk,
    );
    let mut limb = |joint: Vec3, swing: f32, size: Vec3, reach: f32, front: Ink, rest: Ink| {
        let joint = whole * Affine3A::from_rotation_translation(Quat::from_rotation_z(swing), joint);
        let pose = joint * Affine3A::from_scale_rotation_translation(size, Quat::IDENTITY, Vec3::Y * reach);
        pen.sketch.solid.cuboid(pose, |side| if side == IVec3::X { front } else { rest });
        joint
    };
    let nod = figure.look.y.clamp(-0.7, 0.7) as f32;
    limb(Vec3::Y * 1.37, nod, Vec3::splat(0.43), 0.215, face, hair);
    limb(Vec3::Y * 0.72, 0.0, Vec3::new(0.28, 0.65, 0.48), 0.325, chest, arm);
    for side in [-1.0, 1.0] {
        limb(Vec3::new(0.0, 0.72, side * 0.125), -side * posture.stride, Vec3::new(0.22, 0.72, 0.22), -0.36, leg, leg);
    }
    let mut arm = |side: f32, swing| {
        limb(Vec3::new(0.0, 1.28, side * 0.335), swing, Vec3::new(0.18, 0.66, 0.18), -0.25, arm, arm)
    };
    arm(-1.0, posture.left_arm);
    arm(1.0, posture.right_arm) * Affine3A::from_translation(Vec3::new(0.18, -0.5, 0.0))
}
