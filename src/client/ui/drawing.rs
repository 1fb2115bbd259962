//! Sets bevy_egui up, and adds what it makes of the panels to the picture.

use bevy::{
    prelude::*,
    render::{camera::CameraRenderGraph, renderer::RenderGraph},
};
use bevy_egui::{EguiGlobalSettings, EguiOutput, EguiPlugin, EguiPostUpdateSet, EguiRenderOutput, PrimaryEguiContext};

use super::feed;
use crate::client::render::Picture;

pub(in crate::client) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default());
    app.insert_resource(EguiGlobalSettings {
        auto_create_primary_context: false,
        input_system_settings: feed::other_sources(),
        ..default()
    });
    // The camera only tells egui how large the window is.
    let camera = (Camera { is_active: false, ..default() }, CameraRenderGraph::new(RenderGraph), Projection::default());
    app.world_mut().spawn((camera, PrimaryEguiContext));
    app.add_systems(PostUpdate, add_to_picture.in_set(EguiPostUpdateSet::PostProcessOutput));
}

fn add_to_picture(panels: Single<(&mut EguiRenderOutput, &EguiOutput)>, mut picture: ResMut<Picture>) {
    let (mut drawn, output) = panels.into_inner();
    picture.panels = std::mem::take(&mut drawn);
    picture.pixels_per_point = output.pixels_per_point;
}
