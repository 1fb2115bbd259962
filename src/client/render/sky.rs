//! The sky, the sun, the moon, stars and clouds, and the light that they give.

use std::f32::consts::{PI, TAU};

use bevy::{
    light::{CascadeShadowConfigBuilder, DirectionalLightShadowMap},
    math::DVec2,
    prelude::*,
};

use super::{
    canvas::Quality,
    geometry::{Geometry, Ink, face_axes, tint},
    noise::noise,
    sketch::Pen,
    surface::Atmosphere,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    data::settings::Settings,
    view::{Hour, SIDES, Terrain, cell_at},
};

pub(super) fn plugin(app: &mut App) {
    let cascades = CascadeShadowConfigBuilder {
        num_cascades: 3,
        first_cascade_far_bound: 12.0,
        maximum_distance: 90.0,
        ..default()
    };
    app.world_mut().spawn((DirectionalLight { shadow_normal_bias: 1.4, ..default() }, cascades.build()));
    app.add_systems(Update, (draw.in_set(Frame::Draw), cast_shadows.in_set(Frame::Show)));
}

const DOME: f32 = 3000.0;
const CLOUD_HEIGHT: f64 = 120.0;
const CLOUD_CELL: f64 = 36.0;
const CLOUD_CELLS: i32 = 22;

/// Colours are as the screen shows them.
struct Sky {
    towards_sun: Vec3,
    /// 0 at night, 1 by day.
    day: f32,
    /// 1 at sunrise and sunset.
    dusk: f32,
    zenith: Vec3,
    horizon: Vec3,
}

impl Sky {
    fn at(hour: f32) -> Self {
        // It rises behind a player who looks along +x, so mornings light what is ahead.
        let angle = (hour - 6.0) / 12.0 * PI;
        let towards_sun = Vec3::new(-angle.cos(), angle.sin() * 0.88, -angle.sin() * 0.47).normalize();
        let day = SmoothStepCurve.sample_clamped((towards_sun.y + 0.16) / 0.42);
        let dusk = SmoothStepCurve.sample_clamped(1.0 - towards_sun.y.abs() / 0.28);
        let zenith = Vec3::new(0.03, 0.05, 0.14).lerp(Vec3::new(0.27, 0.53, 0.92), day);
        let horizon = Vec3::new(0.09, 0.12, 0.22).lerp(Vec3::new(0.74, 0.87, 0.98), day);
        Self { towards_sun, day, dusk, zenith, horizon: horizon.lerp(Vec3::new(0.93, 0.62, 0.48), dusk * 0.6) }
    }

    /// Under water or deep in a cave, there is only this colour in the distance.
    fn dimmed(self, murk: Vec3, share: f32) -> Self {
        Self { zenith: self.zenith.lerp(murk, share), horizon: self.horizon.lerp(murk, share), ..self }
    }

    fn color(&self, way: Vec3) -> Vec3 {
        let height = way.y.max(0.0);
        let glow = way.dot(self.towards_sun).max(0.0).powi(6) * (height * 8.0).min(1.0) * self.day.max(self.dusk);
        let plain = self.horizon.lerp(self.zenith, 1.0 - (1.0 - height).powi(4));
        plain
            .lerp(Vec3::new(1.0, 0.95, 0.85).lerp(Vec3::new(1.0, 0.66, 0.3), self.dusk), glow * (0.3 + self.dusk * 0.5))
    }

    fn atmosphere(&self, haze_starts: f32, haze_ends: f32) -> Atmosphere {
        let height = self.towards_sun.y;
        let sun = Vec3::new(0.8, 0.7, 0.52).lerp(Vec3::new(0.9, 0.45, 0.2), self.dusk);
        let sunlight = if height > 0.0 { sun } else { Vec3::new(0.035, 0.05, 0.09) } * (height.abs() * 8.0).min(1.0);
        Atmosphere {
            towards_sun: self.towards_sun * height.signum(),
            sunlight,
            skylight: Vec3::new(0.055, 0.07, 0.13).lerp(Vec3::new(0.43, 0.48, 0.6), self.day),
            haze: self.horizon * self.horizon,
            haze_starts,
            haze_ends,
        }
    }

    fn draw_dome(&self, sheet: &mut Geometry) {
        const AROUND: u32 = 24;
        const DEGREES: [f32; 11] = [-90.0, 0.0, 3.0, 7.0, 12.0, 18.0, 26.0, 36.0, 50.0, 68.0, 90.0];
        let mut below = None;
        for degrees in DEGREES {
            let ring: Vec<_> = (0..=AROUND)
                .map(|step| Vec3::X.rotate_z(degrees.to_radians()).rotate_y(TAU * step as f32 / AROUND as f32))
                .map(|way| sheet.vertex(way * DOME, Vec2::ZERO, way, Ink::bright(tint(self.color(way)))))
                .collect();
            for (low, high) in below.iter().flat_map(|below: &Vec<u32>| below.windows(2)).zip(ring.windows(2)) {
                sheet.join([low[0], low[1], high[1], high[0]]);
            }
            below = Some(ring);
        }
    }

    fn draw_lights(&self, sheet: &mut Geometry) {
        let mut square = |way: Vec3, size: f32, distance: f32, color: Vec3, strength: f32| {
            let color = self.color(way).lerp(color, strength * (way.y * 12.0).clamp(0.0, 1.0));
            let right = way.cross(Vec3::Z).normalize_or(Vec3::X) * size * distance;
            if way.y > 0.0 {
                sheet.card(way * distance, right, right.cross(way), way, Ink::bright(tint(color)));
            }
        };
        square(self.towards_sun, 0.075, DOME * 0.85, Vec3::new(1.0, 0.9, 0.55), 0.6);
        square(self.towards_sun, 0.055, DOME * 0.8, Vec3::new(1.0, 0.99, 0.86), 1.0);
        square(-self.towards_sun, 0.04, DOME * 0.8, Vec3::new(0.88, 0.91, 0.98), 1.0);
        let turn = Quat::from_rotation_arc(Vec3::Y, self.towards_sun);
        for star in (0..500).filter(|_| self.day < 0.5) {
            let way = Vec3::new(noise(star, 1), noise(star, 2), noise(star, 3)) - 0.5;
            let strength = (1.0 - self.day * 2.0) * (0.3 + noise(star, 4) * 0.7);
            square(turn * way.normalize_or(Vec3::Y), 0.0017, DOME * 0.9, Vec3::ONE, strength);
        }
    }

    fn draw_clouds(&self, pen: &mut Pen, time: f64) {
        let drift = pen.viewpoint.eye.xz() + DVec2::new(time * 1.5, 0.0);
        let (centre, height) = ((drift / CLOUD_CELL).floor().as_ivec2(), (CLOUD_HEIGHT - pen.viewpoint.eye.y) as f32);
        let is_cloud = |cell: IVec2| noise(cell.x >> 1, (cell.y + 1) >> 1) * 0.6 + noise(cell.x, cell.y) * 0.4 > 0.69;
        let white =
            Vec3::new(0.17, 0.2, 0.3).lerp(Vec3::ONE, self.day).lerp(Vec3::new(1.0, 0.74, 0.66), self.dusk * 0.6);
        let offsets =
            (-CLOUD_CELLS..=CLOUD_CELLS).flat_map(|x| (-CLOUD_CELLS..=CLOUD_CELLS).map(move |z| IVec2::new(x, z)));
        let within_sight = offsets.filter(|offset| offset.length_squared() < CLOUD_CELLS.pow(2));
        for cell in within_sight.map(|offset| centre + offset).filter(|&cell| is_cloud(cell)) {
            let middle = ((cell.as_dvec2() + 0.5) * CLOUD_CELL - drift).as_vec2();
            let middle = Vec3::new(middle.x, height, middle.y);
            let half = Vec3::new(CLOUD_CELL as f32, 7.0, CLOUD_CELL as f32) / 2.0;
            for side in SIDES.into_iter().filter(|side| side.y != 0 || !is_cloud(cell + side.xz())) {
                let (out, (right, up)) = (side.as_vec3(), face_axes(side.as_vec3()));
                if out.dot(middle + out * half) < 0.0 {
                    let corners = [-right - up, right - up, right + up, up - right].map(|corner| {
                        let at = middle + (out + corner) * half;
                        let near =
                            (1.0 - at.xz().length() / (CLOUD_CELL as f32 * CLOUD_CELLS as f32)).clamp(0.0, 0.6) * 1.55;
                        let color = self.color(at.normalize()).lerp(white * if side.y < 0 { 0.94 } else { 1.0 }, near);
                        pen.sketch.sky.vertex(at, Vec2::ZERO, out, Ink::bright(tint(color)))
                    });
                    pen.sketch.sky.join(corners);
                }
            }
        }
    }
}

fn draw(
    hour: Res<Hour>,
    terrain: Res<Terrain>,
    time: Res<PictureTime>,
    settings: Res<Settings>,
    mut air: ResMut<Atmosphere>,
    mut pen: Pen,
) {
    // In steps, because every change of the light is sent to the GPU again.
    let sky = Sky::at((hour.0 * 100.0).round() as f32 / 100.0);
    let eye = pen.viewpoint.eye;
    let range = settings.view_range as f32;
    let sun = f32::from(pen.light(eye).sun) / 255.0;
    let is_under_water = terrain.block(cell_at(eye.with_y(eye.y + 0.12))).is_liquid();
    let darkness = (1.0 - sun * 3.0).max(0.0);
    let (sky, haze) = match is_under_water {
        true => {
            let murk = Vec3::new(0.12, 0.33, 0.55) * (0.25 + sky.day * sun * 0.75);
            (sky.dimmed(murk, 1.0), -8.0..20.0)
        }
        false => (sky.dimmed(Vec3::splat(0.03), darkness), range * 0.4..range),
    };
    air.set_if_neq(sky.atmosphere(haze.start, haze.end));
    sky.draw_dome(&mut pen.sketch.sky);
    if !is_under_water && darkness == 0.0 {
        sky.draw_lights(&mut pen.sketch.sky);
        sky.draw_clouds(&mut pen, time.seconds);
    }
}

fn cast_shadows(
    sun: Single<(&mut DirectionalLight, &mut Transform)>,
    air: Res<Atmosphere>,
    quality: Res<Quality>,
    mut map: ResMut<DirectionalLightShadowMap>,
) {
    let (mut light, mut pose) = sun.into_inner();
    if quality.is_changed() {
        light.shadow_maps_enabled = quality.shadows.is_some();
        map.size = quality.shadows.unwrap_or(map.size);
    }
    pose.set_if_neq(Transform::IDENTITY.looking_to(-air.towards_sun, Vec3::Z));
}
