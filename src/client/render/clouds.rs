//! Clouds, which are worked out again each time they have drifted a cell.

use bevy::{math::DVec2, prelude::*};

use super::{
    geometry::{Ink, face_axes, tint},
    noise::noise,
    pen::Pen,
};
use crate::{
    client::{frame::Frame, shown::PictureTime},
    view::SIDES,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Frame::Draw));
}

const HEIGHT: f64 = 120.0;
const THICKNESS: f32 = 7.0;
const CELL: f32 = 36.0;
/// In cells.
const REACH: i32 = 22;
/// In m/s.
const WIND: DVec2 = DVec2::new(1.5, 0.0);

/// The cell that the eye is in, and whether it is over the clouds.
type Vantage = (IVec2, bool);

fn is_cloud(cell: IVec2) -> bool {
    noise(cell.x >> 1, (cell.y + 1) >> 1) * 0.6 + noise(cell.x, cell.y) * 0.4 > 0.69
}

/// A side of a cloud, and its cell from the eye's.
type Face = (IVec3, IVec2);

/// Those that can be seen from anywhere in the cell.
fn faces((centre, is_above): Vantage) -> Vec<Face> {
    let offsets = (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |z| IVec2::new(x, z)));
    let clouds = offsets.filter(|&offset| offset.length_squared() < REACH.pow(2) && is_cloud(centre + offset));
    let shows = |&(side, offset): &Face| match side.y {
        0 => side.xz().dot(offset) <= 0 && !is_cloud(centre + offset + side.xz()),
        up => (up > 0) == is_above,
    };
    clouds.flat_map(|offset| SIDES.map(|side| (side, offset))).filter(shows).collect()
}

fn draw(time: Res<PictureTime>, mut known: Local<Option<(Vantage, Vec<Face>)>>, mut pen: Pen) {
    let (air, eye) = (pen.picture.air, pen.viewpoint.eye);
    if !pen.picture.is_sky_clear {
        return;
    }
    let drift = (eye.xz() + WIND * time.seconds) / f64::from(CELL);
    let vantage = (drift.floor().as_ivec2(), eye.y > HEIGHT);
    known.take_if(|(old, _)| *old != vantage);
    let half = Vec3::new(CELL, THICKNESS, CELL) / 2.0;
    let white = Vec3::new(0.17, 0.2, 0.3).lerp(Vec3::ONE, air.day).lerp(Vec3::new(1.0, 0.74, 0.66), air.dusk * 0.6);
    for &(side, offset) in &known.get_or_insert_with(|| (vantage, faces(vantage))).1 {
        let middle =
            ((offset.as_dvec2() + 0.5 - drift.fract_gl()) * f64::from(CELL)).extend(HEIGHT - eye.y).xzy().as_vec3();
        if !pen.is_in_the_open(middle, half) {
            continue;
        }
        let (out, (right, up)) = (side.as_vec3(), face_axes(side.as_vec3()));
        let ink = Ink::bright(tint(if side.y < 0 { white * Vec3::new(0.92, 0.94, 0.98) } else { white }));
        let corners = [-right - up, right - up, right + up, up - right].map(|corner| {
            let at = middle + (out + corner) * half;
            let near = (1.0 - at.xz().length() / (CELL * REACH as f32)).clamp(0.0, 0.6) * 1.55;
            pen.sketch.sky.vertex(at, Vec2::ZERO, out, ink.faded(near))
        });
        pen.sketch.sky.join(corners);
    }
}
