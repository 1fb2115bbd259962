//! Players and dummies, as six boxes that swing.

use std::f32::consts::FRAC_PI_2;

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::{Ink, Light},
    gestures::Gestures,
    items::{fletching_of, stave_of},
    pen::Pen,
    picture::{Brush, Placement},
    posture::{Posture, Tension},
    sight::SeenBy,
};
use crate::{
    client::{
        camera::{CameraRig, Viewpoint},
        frame::Frame,
        replay::Replaying,
        shirts::SHIRTS,
        shown::{Figures, PictureTime, ShownFigure},
    },
    data::{content::Content, scene::PLAYER_NAME},
    view::{Figure, FigureView, Role, Terrain},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

const USUAL_SHIRT: [u8; 4] = [70, 170, 160, 255];
const TROUSERS: [u8; 4] = [70, 80, 130, 255];
const CAP: [u8; 4] = [200, 70, 56, 255];
/// The local player is left out when the free camera is within this many metres, so as not to block it.
const CLEARANCE: f64 = 4.0;

/// The same on every machine, and never near the hue that `player` wears.
fn shirt(name: &str) -> [u8; 4] {
    if name == PLAYER_NAME {
        return USUAL_SHIRT;
    }
    let fnv1a = name.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let hue = (210 + fnv1a % 290) % 360;
    Srgba::from(Hsva::hsv(hue as f32, 0.68, 0.9)).to_u8_array()
}

pub(super) fn shirt_of(view: &FigureView) -> [u8; 4] {
    let Role::Player { shirt: Some(number), .. } = view.role else { return shirt(&view.name) };
    SHIRTS.get(usize::from(number)).map_or_else(|| shirt(&view.name), |&(_, tint)| tint)
}

struct Outfit {
    face: Ink,
    hair: Ink,
    chest: Ink,
    arm: Ink,
    leg: Ink,
}

impl Outfit {
    fn of(figure: ShownFigure, is_hurt: bool, pen: &mut Pen) -> Self {
        let light = pen.light(figure.pose.centre());
        let mut ink = |texture: &str, tint: [u8; 4]| {
            let tint = if is_hurt { [255, tint[1] / 2, tint[2] / 2, 255] } else { tint };
            Ink { tint, ..Ink::of(pen.textures.get(texture).layer, light) }
        };
        let face = ink("dummy_face", [255; 4]);
        if figure.is_player() {
            let shirt = ink("wool_white", shirt_of(figure.view));
            Self { face, hair: ink("wool_white", CAP), chest: shirt, arm: shirt, leg: ink("wool_white", TROUSERS) }
        } else {
            let straw = ink("dummy_limb", [255; 4]);
            Self { face, hair: straw, chest: ink("dummy_body", [255; 4]), arm: straw, leg: straw }
        }
    }
}

#[expect(clippy::too_many_arguments, reason = "a system names all that it reads")]
fn draw(
    figures: Figures,
    gestures: Res<Gestures>,
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    content: Res<Content>,
    rig: Res<CameraRig>,
    replaying: Option<Res<Replaying>>,
    mut pen: Pen,
) {
    let is_camera_free = rig.free.is_some() && replaying.is_none();
    for figure in figures.iter() {
        if figure.is_local && blocks_the_camera(figure.pose, &pen.viewpoint, is_camera_free) {
            continue;
        }
        pen.ground_shadow(&terrain, figure.pose.centre(), 0.42, 10.0);
        let Some(seen_by) = pen.who_sees(pen.at(figure.pose.centre()), 2.0) else { continue };
        let posture = Posture::of(figure, &gestures, time.seconds);
        let outfit = Outfit::of(figure, posture.is_hurt, &mut pen);
        let hand = draw_body(&mut pen, seen_by, figure.pose, &posture, &outfit);
        draw_wielded(&mut pen, seen_by, figure, (hand, outfit.arm.light), &content, time.seconds);
    }
}

/// The hand's -y runs along its arm.
fn draw_wielded(
    pen: &mut Pen,
    seen_by: SeenBy,
    figure: ShownFigure,
    hand: (Affine3A, Light),
    content: &Content,
    time: f64,
) {
    let Role::Player { wielded: Some(item), bow_state, .. } = &figure.view.role else { return };
    let placed = |pose: Affine3A| Placement::new(hand.0 * pose, hand.1);
    let bow = content.bow(item);
    if let Some((bow, stave)) = bow.zip(stave_of(item, content, &mut pen.textures)) {
        let Tension { drawn, .. } = Tension::of(bow, *bow_state, time);
        pen.bow(item, &stave, drawn).place(Brush::Solid, seen_by, placed(Affine3A::from_rotation_z(-FRAC_PI_2)));
    } else if bow.is_some() && fletching_of(item, content, &mut pen.textures).has_a_shape() {
        pen.arrow(item, content).place(Brush::Cutout, seen_by, placed(Affine3A::from_translation(Vec3::X * 0.6)));
    } else {
        let pose = Affine3A::from_translation(Vec3::new(0.18, 0.04, 0.0)) * Affine3A::from_scale(Vec3::splat(0.6));
        pen.item(item, content).place(Brush::Cutout, seen_by, placed(pose));
    }
}

fn blocks_the_camera(player: Figure, viewpoint: &Viewpoint, is_camera_free: bool) -> bool {
    viewpoint.is_through_the_eyes || (is_camera_free && player.eyes().distance(viewpoint.eye) < CLEARANCE)
}

/// Returns the pose of the right hand.
fn draw_body(pen: &mut Pen, seen_by: SeenBy, figure: Figure, posture: &Posture, outfit: &Outfit) -> Affine3A {
    let &Outfit { face, hair, chest, arm, leg } = outfit;
    let sunk = Vec3::Y * posture.lean.abs() * 0.1;
    let whole = Affine3A::from_rotation_translation(
        figure.heading() * Quat::from_rotation_z(-posture.lean),
        pen.at(figure.feet) + sunk,
    );
    let mut limb = |joint: Vec3, swing: f32, size: Vec3, reach: f32, front: Ink, rest: Ink| {
        let joint = whole * Affine3A::from_rotation_translation(Quat::from_rotation_z(swing), joint);
        let pose = joint * Affine3A::from_scale_rotation_translation(size, Quat::IDENTITY, Vec3::Y * reach);
        pen.cube(front, rest).place(Brush::Solid, seen_by, Placement::new(pose, rest.light));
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
    arm(1.0, posture.right_arm) * Affine3A::from_translation(Vec3::NEG_Y * 0.54)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn player_keeps_the_usual_shirt_and_others_get_their_own() {
        assert_eq!(shirt(PLAYER_NAME), USUAL_SHIRT);
        let shirts = HashSet::from([PLAYER_NAME, "Ada", "Bob", "Player1", "Player2"].map(shirt));
        assert_eq!(shirts.len(), 5);
    }
}
