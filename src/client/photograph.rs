//! Takes pictures of a game with no window.

use bevy::{
    audio::AudioPlugin,
    gilrs::GilrsPlugin,
    math::DVec3,
    prelude::*,
    render::{
        RenderPlugin, pipelined_rendering::PipelinedRenderingPlugin, render_resource::PollType, renderer::RenderDevice,
    },
    window::ExitCondition,
    winit::WinitPlugin,
};
use image::RgbImage;

use super::{
    camera::CameraRig,
    error::ClientError,
    launch::{engine, show, start, streamline},
    render::{Canvas, Picture, Scenery},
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
    let mut studio = Studio::new(playing, shoot.size, shoot.camera)?;
    for time in shoot.times {
        studio.seek(time)?;
        take(studio.capture()?)?;
    }
    Ok(())
}

/// An app that draws a paused game into an image.
pub struct Studio {
    app: App,
}

impl Studio {
    pub fn new(playing: Playing, size: UVec2, camera: Option<(DVec3, DVec3)>) -> Result<Self, ClientError> {
        let plugins = engine()
            .set(WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() })
            .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
            .disable::<WinitPlugin>()
            .disable::<PipelinedRenderingPlugin>()
            .disable::<AudioPlugin>()
            .disable::<GilrsPlugin>();
        let mut app = start(plugins)?;
        show(&mut app, playing);
        let free = camera.map(|(eye, at)| (eye, (at - eye).normalize_or(DVec3::X)));
        app.insert_resource(CameraRig { free, ..default() });
        app.world_mut().resource_mut::<Pace>().is_paused = true;
        app.insert_resource(Canvas::new(size));
        streamline(&mut app);
        app.finish();
        app.cleanup();
        let mut studio = Self { app };
        // The first frames compile the shaders.
        (0..3).try_for_each(|_| studio.update())?;
        Ok(studio)
    }

    /// Runs until nothing is missing from the picture, without drawing what would be thrown away.
    pub fn seek(&mut self, time: f64) -> Result<(), ClientError> {
        self.app.world_mut().resource_mut::<Pace>().seeking = Some(time);
        self.app.world_mut().resource_mut::<Canvas>().is_covered = true;
        loop {
            self.update()?;
            let world = self.app.world();
            if world.resource::<Pace>().seeking.is_none() && world.resource::<Scenery>().is_whole() {
                self.app.world_mut().resource_mut::<Canvas>().is_covered = false;
                return Ok(());
            }
        }
    }

    fn capture(&mut self) -> Result<RgbImage, ClientError> {
        let photograph = self.app.world_mut().resource_mut::<Picture>().photograph();
        self.update()?;
        photograph.try_recv().ok().flatten().ok_or(ClientError::NoPicture)
    }

    /// It waits for the driver, where frames would pile up with no screen to wait for.
    pub fn update(&mut self) -> Result<(), ClientError> {
        self.app.update();
        let is_drawn = self.app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()).is_ok();
        if is_drawn && self.app.should_exit().is_none() { Ok(()) } else { Err(ClientError::NoPicture) }
    }
}
