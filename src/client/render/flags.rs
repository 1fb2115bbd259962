//! The flags of props. They hang in still air, and stream out as the wind rises.

use std::f64::consts::TAU;

use bevy::{math::Affine3A, prelude::*};

use super::{
    geometry::{Ink, tint},
    pen::Pen,
    picture::{Brush, Placement},
};
use crate::{
    client::{
        frame::Frame,
        shown::{PictureTime, Props},
    },
    data::settings::Settings,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

/// A pennant is so many strips, each so many metres long, and so many high at its pole.
const STRIPS: u8 = 10;
const STRIP: f32 = 0.13;
const HEIGHT: f32 = 0.6;
/// In m/s, the wind that holds it half way out.
const LIFTING_WIND: f32 = 1.6;

fn draw(props: Props, settings: Res<Settings>, time: Res<PictureTime>, mut pen: Pen) {
    for (prop, colour) in props.iter().filter_map(|prop| Some((prop, prop.view.pattern.entry.flag?))) {
        let (pose, scale) = (props.pose(prop), prop.view.looks.scale);
        let top = pose * (Vec3::Y * (prop.view.pattern.entry.shape.half_size().y * scale - HEIGHT / 2.0));
        let mut at = pen.at(top.as_dvec3());
        let is_shown = prop.view.looks.alphas(time.seconds).next().is_some_and(|alpha| alpha > 0.5);
        let Some(seen_by) = pen.who_sees(at, STRIP * f32::from(STRIPS)).filter(|_| is_shown) else { continue };
        let wind = (settings.wind().as_vec3() - prop.motion.velocity).with_y(0.0);
        let (heading, speed) = (Quat::from_rotation_y((-wind.z).atan2(wind.x)), wind.length());
        let (droop, light) = (LIFTING_WIND.atan2(speed) * 0.9, pen.light(top.as_dvec3()));
        let phase = (time.seconds * (2.0 + settings.wind().length().min(12.0)) % TAU) as f32 + top.x + top.z;
        for share in (0..STRIPS).map(|strip| (f32::from(strip) + 0.5) / f32::from(STRIPS)) {
            let wave = (share * 7.0 - phase).sin() * (0.15 + share * 0.5) * (0.3 + speed / 3.0).min(1.0);
            let turn = heading * Quat::from_rotation_y(wave);
            let along = turn * Vec3::X.rotate_z(-droop * share.sqrt()) * STRIP;
            // Its strips stay upright, as a cloth's threads do.
            let (up, across) = (Vec3::Y * HEIGHT * (1.0 - share * 0.85), turn * Vec3::Z * 0.012);
            let strip = Affine3A::from_mat3_translation(Mat3::from_cols(along, up, across), at + along / 2.0);
            let white = Ink::plain([255; 4]);
            pen.cube(white, white).place(Brush::Solid, seen_by, Placement::new(strip, light).tinted(tint(colour)));
            at += along;
        }
    }
}
