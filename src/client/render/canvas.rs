//! What is drawn on: the window, or an image where there is none.

use bevy::{
    camera::RenderTarget,
    prelude::*,
    render::{camera::CameraRenderGraph, render_resource::TextureFormat, renderer::RenderGraph},
};

use super::quality::Quality;
use crate::client::{camera::Viewpoint, frame::Frame};

pub(super) fn plugin(app: &mut App) {
    let camera = (Camera::default(), CameraRenderGraph::new(RenderGraph), Projection::default(), Msaa::Off);
    let camera = app.world_mut().spawn(camera).id();
    app.insert_resource(Canvas { camera, size: UVec2::ONE }).add_systems(Update, measure.in_set(Frame::Simulate));
}

#[derive(Resource)]
pub struct Canvas {
    /// It only names the target. The picture has its own lens.
    pub camera: Entity,
    /// Of the world's picture, in pixels. The panels have the window's.
    pub size: UVec2,
}

impl Canvas {
    pub fn draw_to_an_image(world: &mut World, size: UVec2) -> Handle<Image> {
        let image = world.add_asset(Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8UnormSrgb, None));
        let mut canvas = world.resource_mut::<Self>();
        canvas.size = size;
        let camera = canvas.camera;
        world.entity_mut(camera).insert(RenderTarget::from(image.clone()));
        image
    }
}

fn measure(
    window: Option<Single<&Window>>,
    quality: Res<Quality>,
    mut canvas: ResMut<Canvas>,
    mut viewpoint: ResMut<Viewpoint>,
) {
    if let Some(window) = window {
        canvas.size = (window.physical_size().as_dvec2() * quality.scale).as_uvec2().max(UVec2::ONE);
    }
    viewpoint.aspect = canvas.size.x as f32 / canvas.size.y as f32;
}
