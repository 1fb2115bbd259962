//! Triangles that are made anew each frame.

use bevy::{prelude::*, render::renderer::RenderDevice};

use super::{
    buffers::{Model, Reused},
    geometry::Geometry,
    picture::{Brush, Picture, Placement, Stroke},
    sight::SeenBy,
};
use crate::client::frame::Frame;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Sketch>().add_systems(Update, add_to_picture.in_set(Frame::Show));
}

/// Positions are measured from the eye.
#[derive(Resource, Default)]
pub struct Sketch {
    pub clear: Geometry,
    pub sky: Geometry,
}

fn add_to_picture(
    mut sketch: ResMut<Sketch>,
    mut picture: ResMut<Picture>,
    device: Res<RenderDevice>,
    mut buffers: Local<[Reused; 2]>,
) {
    let Sketch { clear, sky } = std::mem::take(&mut *sketch);
    for ((brush, geometry), buffer) in [(Brush::Clear, clear), (Brush::Sky, sky)].into_iter().zip(&mut *buffers) {
        if !geometry.is_empty() {
            let model = Model::passing(&device, &geometry, buffer, &mut picture.patches);
            let copies = picture.place([Placement::at(Vec3::ZERO)]);
            picture.strokes.push(Stroke { brush, model, copies, seen_by: SeenBy::EYE, distance: 0.0 });
        }
    }
}
