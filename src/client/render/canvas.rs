//! What is drawn on: the window, or film where there is none.

use bevy::prelude::*;

use super::{picture::Picture, quality::Quality};
use crate::{
    client::{camera::Viewpoint, frame::Frame},
    data::settings::Settings,
};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Canvas::new(UVec2::ONE)).add_systems(Update, measure.in_set(Frame::Simulate));
}

#[derive(Resource)]
pub struct Canvas {
    /// In pixels.
    whole: UVec2,
    /// Of the world's picture, which is stretched over the whole.
    pub size: UVec2,
    /// Frames are worked out, and not drawn.
    pub is_covered: bool,
}

impl Canvas {
    pub fn new(size: UVec2) -> Self {
        Self { whole: size, size, is_covered: false }
    }
}

fn measure(
    window: Option<Single<&Window>>,
    (quality, settings): (Res<Quality>, Res<Settings>),
    mut canvas: ResMut<Canvas>,
    mut viewpoint: ResMut<Viewpoint>,
    mut picture: ResMut<Picture>,
) {
    if let Some(window) = window {
        canvas.whole = window.physical_size().max(UVec2::ONE);
    }
    canvas.size = (canvas.whole.as_dvec2() * quality.scale).as_uvec2().max(UVec2::ONE);
    viewpoint.aspect = canvas.size.x as f32 / canvas.size.y as f32;
    picture.size = (!canvas.is_covered).then_some(canvas.whole);
    picture.vsync = settings.vsync;
}
