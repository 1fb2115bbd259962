//! Takes pictures of a game with no window.

use std::sync::mpsc;

use bevy::{
    audio::AudioPlugin,
    gilrs::GilrsPlugin,
    math::DVec3,
    prelude::*,
    render::{
        RenderApp, RenderPlugin,
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::{PipelineCache, PollType},
        renderer::RenderDevice,
        view::screenshot::{Screenshot, ScreenshotCaptured},
    },
    window::ExitCondition,
    winit::WinitPlugin,
};
use image::RgbImage;

use super::{
    camera::CameraRig,
    error::ClientError,
    launch::{engine, show, start, streamline},
    render::{Canvas, Scenery},
    session::{Pace, Playing},
};

pub struct Shoot {
    pub size: UVec2,
    /// In rising order.
    pub times: Vec<f64>,
    /// Where it stands and the point that it looks at, unless it is the player's eyes.
    pub camera: Option<(DVec3, DVec3)>,
}

pub fn photograph<E: From<ClientError>>(
    playing: Playing,
    shoot: Shoot,
    mut take: impl FnMut(RgbImage) -> Result<(), E>,
) -> Result<(), E> {
    let plugins = engine()
        .set(WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() })
        .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
        .disable::<WinitPlugin>()
        .disable::<PipelinedRenderingPlugin>()
        .disable::<AudioPlugin>()
        .disable::<GilrsPlugin>();
    let mut app = start(plugins)?;
    show(&mut app, playing);
    let free = shoot.camera.map(|(eye, at)| (eye, (at - eye).normalize_or(DVec3::X)));
    app.insert_resource(CameraRig { free, ..default() });
    app.world_mut().resource_mut::<Pace>().is_paused = true;
    app.world_mut().resource_mut::<Canvas>().fixed_size = Some(shoot.size);
    streamline(&mut app);
    app.finish();
    app.cleanup();
    for (index, time) in shoot.times.into_iter().enumerate() {
        app.world_mut().resource_mut::<Pace>().seeking = Some(time);
        settle(&mut app, if index == 0 { 3 } else { 0 })?;
        take(capture(&mut app)?)?;
    }
    Ok(())
}

/// Runs until nothing has been missing from the picture for so many frames more.
fn settle(app: &mut App, frames: u32) -> Result<(), ClientError> {
    let mut calm = 0;
    let mut waiting = 0;
    while calm <= frames {
        update(app)?;
        // Some of Bevy's pipelines wait for ever for shaders that are never used, so only a change counts.
        let now = app.sub_app(RenderApp).world().resource::<PipelineCache>().waiting_pipelines().count();
        let is_compiling = std::mem::replace(&mut waiting, now) != now && frames > 0;
        let is_ready = app.world().resource::<Pace>().seeking.is_none() && app.world().resource::<Scenery>().is_whole();
        calm = if is_ready && !is_compiling { calm + 1 } else { 0 };
    }
    Ok(())
}

fn capture(app: &mut App) -> Result<RgbImage, ClientError> {
    let (sender, receiver) = mpsc::channel();
    let target = app.world().resource::<Canvas>().image.clone();
    let deliver = move |captured: On<ScreenshotCaptured>| _ = sender.send(captured.image.clone());
    app.world_mut().spawn(Screenshot::image(target)).observe(deliver);
    for _ in 0..100 {
        update(app)?;
        if let Ok(picture) = receiver.try_recv() {
            return Ok(picture.try_into_dynamic()?.to_rgb8());
        }
    }
    Err(ClientError::NoPicture)
}

/// With no screen to wait for, frames would pile up in the driver.
fn update(app: &mut App) -> Result<(), ClientError> {
    app.update();
    let is_drawn = app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()).is_ok();
    if is_drawn && app.should_exit().is_none() { Ok(()) } else { Err(ClientError::NoPicture) }
}
