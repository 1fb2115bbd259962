//! Sets bevy_egui up, and adds what it makes of the panels to the picture.

use bevy::prelude::*;
use bevy_egui::{EguiGlobalSettings, EguiOutput, EguiPlugin, EguiPostUpdateSet, EguiRenderOutput, PrimaryEguiContext};

use super::feed;
use crate::client::render::{Canvas, Picture};

pub(in crate::client) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default());
    app.insert_resource(EguiGlobalSettings {
        auto_create_primary_context: false,
        input_system_settings: feed::other_sources(),
        ..default()
    });
    let camera = app.world().resource::<Canvas>().camera;
    app.world_mut().entity_mut(camera).insert(PrimaryEguiContext);
    app.add_systems(PostUpdate, add_to_picture.in_set(EguiPostUpdateSet::PostProcessOutput));
}

fn add_to_picture(panels: Single<(&mut EguiRenderOutput, &EguiOutput)>, mut picture: ResMut<Picture>) {
    let (mut drawn, output) = panels.into_inner();
    picture.panels = std::mem::take(&mut drawn);
    picture.pixels_per_point = output.pixels_per_point;
}
