//! Draws the `Picture`, on the render thread: shadows, the world and the panels, straight to the window.

mod bindings;
mod easel;
mod film;
mod overlay;
mod passes;
mod pipelines;
mod swapchain;
mod targets;

use bevy::{
    prelude::*,
    render::{MainWorld, RenderApp},
};

use super::picture::Picture;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Picture>().add_plugins((pipelines::plugin, easel::plugin, swapchain::plugin));
    app.sub_app_mut(RenderApp).init_resource::<Picture>().add_systems(ExtractSchedule, take_picture);
}

fn take_picture(mut main: ResMut<MainWorld>, mut picture: ResMut<Picture>) {
    *picture = std::mem::take(&mut main.resource_mut());
}
