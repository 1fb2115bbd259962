//! Players and dummies. Each joint carries one part, and figures that are dressed alike share their parts' models.

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::Light,
    items::{fletching_of, stave_of},
    models::ModelKey,
    pen::Pen,
    picture::{Brush, Placement},
    shapes::{Lathe, Outfit},
    sight::SeenBy,
};
use crate::{
    client::{
        camera::{CameraRig, Viewpoint},
        frame::Frame,
        replay::Replaying,
        shirts::SHIRTS,
        shown::{Figures, PictureTime, Posture, Postures, ShownFigure, Tension, at_ease},
    },
    data::{animation::Joint, content::Content, scene::PLAYER_NAME},
    view::{BowState, Figure, FigureView, Role, Terrain, point_among},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

const USUAL_SHIRT: [u8; 4] = [70, 170, 160, 255];
const WAISTCOATS: [[u8; 4]; 6] = [
    [214, 64, 70, 255],
    [44, 150, 168, 255],
    [236, 168, 48, 255],
    [132, 84, 186, 255],
    [70, 160, 92, 255],
    [62, 110, 210, 255],
];
const HURT: [u8; 4] = [255, 130, 130, 255];
/// The local player is left out when the free camera is within this many metres, so as not to block it.
const CLEARANCE: f64 = 4.0;
/// With fewer pixels to a metre, a dummy that only stands there is drawn as one model.
const FEWEST_PIXELS_TO_BREATHE: f32 = 24.0;

/// The same on every machine.
fn hash(name: &str) -> u32 {
    name.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Never near the hue that `player` wears.
fn shirt(name: &str) -> [u8; 4] {
    if name == PLAYER_NAME {
        return USUAL_SHIRT;
    }
    let hue = (210 + hash(name) % 290) % 360;
    Srgba::from(Hsva::hsv(hue as f32, 0.68, 0.9)).to_u8_array()
}

pub(super) fn shirt_of(view: &FigureView) -> [u8; 4] {
    let Role::Player { shirt: Some(number), .. } = view.role else { return shirt(&view.name) };
    SHIRTS.get(usize::from(number)).map_or_else(|| shirt(&view.name), |&(_, tint)| tint)
}

fn outfit_of(figure: ShownFigure) -> Outfit {
    let (hash, is_a_dummy) = (hash(&figure.view.name), !figure.is_player());
    let color = if is_a_dummy { WAISTCOATS[hash as usize % WAISTCOATS.len()] } else { shirt_of(figure.view) };
    Outfit { is_a_dummy, color, hair: (hash >> 8) as u8 % Outfit::HAIR_COLORS }
}

/// Where a figure is in the picture.
#[derive(Clone, Copy)]
struct Spot {
    feet: Affine3A,
    light: Light,
    seen_by: SeenBy,
}

impl Spot {
    fn place(&self, pose: impl Into<Affine3A>) -> Placement {
        Placement::new(self.feet * pose.into(), self.light)
    }
}

#[expect(clippy::too_many_arguments, reason = "a system names all that it reads")]
fn draw(
    figures: Figures,
    postures: Postures,
    time: Res<PictureTime>,
    terrain: Res<Terrain>,
    content: Res<Content>,
    rig: Res<CameraRig>,
    replaying: Option<Res<Replaying>>,
    mut pen: Pen,
) {
    let is_camera_free = rig.free.is_some() && replaying.is_none() && !pen.viewpoint.is_the_shows;
    for figure in figures.iter() {
        if figure.is_local && blocks_the_camera(figure.pose, &pen.viewpoint, is_camera_free) {
            continue;
        }
        let has_acted = figure.view.acting.latest.is_some() || figure.view.limp.is_some();
        // An animation may carry it far from its feet.
        let early = has_acted.then(|| postures.of(figure));
        let travel = early.as_ref().map_or(Vec3::ZERO, |it| Vec3::from(it.places[Joint::Hip].translation).with_y(0.0));
        let centre = figure.pose.centre() + (figure.pose.heading() * travel).as_dvec3();
        pen.ground_shadow(&terrain, centre, 0.38, 10.0);
        let Some(seen_by) = pen.who_sees(pen.at(centre), 2.0) else { continue };
        let feet = Affine3A::from_rotation_translation(figure.pose.heading(), pen.at(figure.pose.feet));
        let spot = Spot { feet, light: pen.light(centre), seen_by };
        let pixels_a_metre = (pen.at(centre).length() * pen.picture.air.pixel).recip();
        if pixels_a_metre < FEWEST_PIXELS_TO_BREATHE && !figure.is_player() && !has_acted && figure.view.hp > 0 {
            draw_statue(&mut pen, spot, outfit_of(figure));
            continue;
        }
        let posture = early.unwrap_or_else(|| postures.of(figure));
        draw_body(&mut pen, spot, &posture, outfit_of(figure), pixels_a_metre);
        draw_wielded(&mut pen, spot, figure, &posture, &content, time.seconds);
    }
}

fn draw_statue(pen: &mut Pen, spot: Spot, outfit: Outfit) {
    let model = pen.model(ModelKey::Statue(outfit), |geometry, _| {
        let places = at_ease().places();
        for joint in Joint::ALL {
            outfit.part(joint, &mut Lathe { geometry, pose: places[joint].into(), sides: 6 });
        }
    });
    model.place(Brush::Solid, spot.seen_by, spot.place(Affine3A::IDENTITY));
}

fn draw_body(pen: &mut Pen, spot: Spot, posture: &Posture, outfit: Outfit, pixels_a_metre: f32) {
    let sides = match pixels_a_metre {
        ..40.0 => 8,
        ..110.0 => 14,
        _ => 24,
    };
    let tint = if posture.is_hurt { HURT } else { [255; 4] };
    for joint in Joint::ALL {
        let make = |geometry: &mut _, _: &mut _| outfit.part(joint, &mut Lathe { geometry, pose: default(), sides });
        let placement = spot.place(posture.places[joint]).tinted(tint);
        pen.model(ModelKey::BodyPart { outfit, joint, sides }, make).place(Brush::Solid, spot.seen_by, placement);
    }
}

fn draw_wielded(pen: &mut Pen, spot: Spot, figure: ShownFigure, posture: &Posture, content: &Content, time: f64) {
    const RIGHT_HAND: u8 = 6;
    let Role::Player { wielded: Some(item), bow_state, .. } = &figure.view.role else { return };
    let mut grip = point_among(RIGHT_HAND, &posture.places);
    grip.rotation = grip.rotation.slerp(figure.pose.heading().inverse() * figure.pose.gaze(), posture.aiming);
    let placed = |pose: Affine3A| spot.place(Affine3A::from(grip) * pose);
    let bow = content.bow(item);
    if let Some((bow, stave)) = bow.zip(stave_of(item, content, &mut pen.textures)) {
        let Tension { drawn, .. } = Tension::of(bow, *bow_state, time);
        pen.bow(item, &stave, drawn).place(Brush::Solid, spot.seen_by, placed(Affine3A::IDENTITY));
        if matches!(bow_state, BowState::Drawing { .. } | BowState::WindingUp { .. }) {
            let tip = Affine3A::from_translation(stave.nock(drawn) + Vec3::new(0.75, 0.04, 0.0));
            pen.plain_arrow().place(Brush::Cutout, spot.seen_by, placed(tip));
        }
    } else if bow.is_some() && fletching_of(item, content, &mut pen.textures).has_a_shape() {
        pen.arrow(item, content).place(Brush::Cutout, spot.seen_by, placed(Affine3A::from_translation(Vec3::X * 0.6)));
    } else {
        let pose = Affine3A::from_translation(Vec3::new(0.14, 0.14, 0.0)) * Affine3A::from_scale(Vec3::splat(0.5));
        pen.item(item, content).place(Brush::Cutout, spot.seen_by, placed(pose));
    }
}

fn blocks_the_camera(player: Figure, viewpoint: &Viewpoint, is_camera_free: bool) -> bool {
    viewpoint.is_through_the_eyes || (is_camera_free && player.eyes().distance(viewpoint.eye) < CLEARANCE)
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
