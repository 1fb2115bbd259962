//! The sky, the sun, the moon and the stars, and the light that they give.

use std::f32::consts::{PI, TAU};

use bevy::{math::Affine3A, prelude::*};

use super::{
    air::Air,
    canvas::Canvas,
    geometry::{Geometry, Ink, Light, tint},
    models::ModelKey,
    mover::stamp,
    noise::noise,
    pen::Pen,
    picture::{Brush, Picture, Placement},
    quality::Quality,
    sight::{SeenBy, Sight},
    terrain::Scenery,
};
use crate::{
    client::{camera::Viewpoint, frame::Frame, shown::PictureTime},
    view::{Hour, Terrain, cell_at},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Sight>().add_systems(Update, (light_the_air, take_sight).chain().in_set(Frame::Light));
    app.add_systems(Update, (draw_dome, draw_lights).in_set(Frame::Draw));
}

const DOME: f32 = 3000.0;
/// The share of the land's range after which it melts into the sky.
const HAZE_STARTS: f32 = 0.72;

/// It rises behind a player who looks along +x, so mornings light what is ahead. It moves in steps, since shadows
/// would crawl.
fn towards_sun(hour: Hour) -> Vec3 {
    let angle = ((hour.0 * 100.0).round() as f32 / 100.0 - 6.0) / 12.0 * PI;
    Vec3::new(-angle.cos(), angle.sin() * 0.88, -angle.sin() * 0.47).normalize()
}

fn open_air(sun: Vec3, range: f32) -> Air {
    let day = SmoothStepCurve.sample_clamped((sun.y + 0.16) / 0.42);
    let dusk = SmoothStepCurve.sample_clamped(1.0 - sun.y.abs() / 0.28);
    let horizon = Vec3::new(0.09, 0.12, 0.22).lerp(Vec3::new(0.74, 0.87, 0.98), day);
    let sunlight = Vec3::new(0.8, 0.7, 0.52).lerp(Vec3::new(0.9, 0.45, 0.2), dusk);
    let moonlight = Vec3::new(0.035, 0.05, 0.09);
    // As one sets and the other rises, neither shines or glows.
    let risen = (sun.y.abs() * 8.0).min(1.0);
    Air {
        towards_sun: sun * sun.y.signum(),
        day,
        dusk,
        sunlight: if sun.y > 0.0 { sunlight } else { moonlight } * risen,
        skylight: Vec3::new(0.055, 0.07, 0.13).lerp(Vec3::new(0.43, 0.48, 0.6), day),
        zenith: Vec3::new(0.03, 0.05, 0.14).lerp(Vec3::new(0.27, 0.53, 0.92), day),
        horizon: horizon.lerp(Vec3::new(0.93, 0.62, 0.48), dusk * 0.6),
        halo: (sun.y * 40.0).clamp(0.0, 1.0),
        haze_starts: range * HAZE_STARTS,
        haze_ends: range,
        ..default()
    }
}

/// Under water or deep in a cave, there is only this colour in the distance.
fn dimmed(air: Air, murk: Vec3, share: f32) -> Air {
    let (zenith, horizon) = (air.zenith.lerp(murk, share), air.horizon.lerp(murk, share));
    Air { zenith, horizon, halo: air.halo * (1.0 - share), ..air }
}

fn light_the_air(
    hour: Res<Hour>,
    terrain: Res<Terrain>,
    scenery: Res<Scenery>,
    viewpoint: Res<Viewpoint>,
    quality: Res<Quality>,
    mut picture: ResMut<Picture>,
) {
    let (air, eye) = (open_air(towards_sun(*hour), quality.land_range as f32), viewpoint.eye);
    let sun = f32::from(scenery.light_at(eye).sun) / 255.0;
    let darkness = (1.0 - sun * 3.0).max(0.0);
    let is_under_water = terrain.block(cell_at(eye.with_y(eye.y + 0.12))).is_liquid();
    picture.is_sky_clear = !is_under_water && darkness == 0.0;
    picture.air = if is_under_water {
        let murk = Vec3::new(0.12, 0.33, 0.55) * (0.25 + air.day * sun * 0.75);
        Air { haze_starts: -8.0, haze_ends: 20.0, ..dimmed(air, murk, 1.0) }
    } else {
        dimmed(air, Vec3::splat(0.03), darkness)
    };
}

fn take_sight(
    viewpoint: Res<Viewpoint>,
    quality: Res<Quality>,
    canvas: Res<Canvas>,
    time: Res<PictureTime>,
    mut sight: ResMut<Sight>,
    mut picture: ResMut<Picture>,
) {
    picture.quality = *quality;
    let air = &mut picture.air;
    *sight = Sight::new(&viewpoint, &quality, air.towards_sun);
    air.clip_from_eye = sight.clip_from_eye;
    air.eye = viewpoint.eye.as_vec3();
    air.eye_remainder = (viewpoint.eye - air.eye.as_dvec3()).as_vec3();
    air.now = stamp(time.seconds);
    air.pixel = (viewpoint.field / 2.0).tan() * 2.0 / canvas.size.y as f32;
    if let Some((sun, side)) = sight.sun.as_ref().zip(quality.shadows) {
        air.shadow_from_eye = sun.from_eye;
        air.shadow_reach = sun.reach.into();
        air.shadow_texel = 1.0 / side as f32;
    }
}

/// Under it, the picture is cleared to the horizon's colour.
fn dome(geometry: &mut Geometry) {
    const AROUND: u32 = 20;
    const DEGREES: [f32; 10] = [-12.0, 0.0, 4.0, 9.0, 15.0, 23.0, 33.0, 47.0, 66.0, 90.0];
    let rings = DEGREES.map(|degrees| {
        let way = |step| Vec3::X.rotate_z(degrees.to_radians()).rotate_y(TAU * step as f32 / AROUND as f32);
        let vertex = |way: Vec3| geometry.vertex(way * DOME, Vec2::ZERO, way, Ink::bright([0; 4]));
        (0..=AROUND).map(way).map(vertex).collect::<Vec<_>>()
    });
    for (low, high) in rings.windows(2).flat_map(|pair| pair[0].windows(2).zip(pair[1].windows(2))) {
        geometry.join([low[0], low[1], high[1], high[0]]);
    }
}

fn draw_dome(mut pen: Pen) {
    let placement = Placement::new(Affine3A::IDENTITY, Light::DAY);
    pen.model(ModelKey::Only("dome"), |geometry, _| dome(geometry)).place(Brush::Sky, SeenBy::EYE, placement);
}

fn draw_lights(hour: Res<Hour>, mut pen: Pen) {
    if !pen.picture.is_sky_clear {
        return;
    }
    let (sun, day) = (towards_sun(*hour), pen.picture.air.day);
    let mut square = |way: Vec3, size: f32, distance: f32, color: Vec3, strength: f32| {
        let right = way.cross(Vec3::Z).normalize_or(Vec3::X) * size * distance;
        if way.y > 0.0 && pen.sight.frames(way * distance, Vec3::splat(size * distance * 1.5)) {
            let ink = Ink::bright(tint(color)).faded(strength * (way.y * 12.0).min(1.0));
            pen.sketch.sky.card(way * distance, right, right.cross(way), way, ink);
        }
    };
    square(sun, 0.075, DOME * 0.85, Vec3::new(1.0, 0.9, 0.55), 0.6);
    square(sun, 0.055, DOME * 0.8, Vec3::new(1.0, 0.99, 0.86), 1.0);
    square(-sun, 0.04, DOME * 0.8, Vec3::new(0.88, 0.91, 0.98), 1.0);
    let turn = Quat::from_rotation_arc(Vec3::Y, sun);
    for star in (0..500).filter(|_| day < 0.5) {
        let way = Vec3::new(noise(star, 1), noise(star, 2), noise(star, 3)) - 0.5;
        let strength = (1.0 - day * 2.0) * (0.3 + noise(star, 4) * 0.7);
        square(turn * way.normalize_or(Vec3::Y), 0.0017, DOME * 0.9, Vec3::ONE, strength * strength);
    }
}
