//! Takes pictures of a game with no window.

use std::sync::mpsc;

use bevy::{
    audio::AudioPlugin,
    gilrs::GilrsPlugin,
    math::DVec3,
    prelude::*,
    render::{
        RenderPlugin,
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::PollType,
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
    let mut studio = Studio::new(playing, shoot.size, shoot.camera)?;
    for time in shoot.times {
        studio.seek(time)?;
        take(studio.capture()?)?;
    }
    Ok(())
}

/// An app that draws a paused game into an image.
pub struct Studio {
    pub app: App,
    film: Handle<Image>,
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
        let film = Canvas::draw_to_an_image(app.world_mut(), size);
        streamline(&mut app);
        app.finish();
        app.cleanup();
        let mut studio = Self { app, film };
        // The first frames compile the shaders.
        (0..3).try_for_each(|_| studio.update())?;
        Ok(studio)
    }

    /// Runs until nothing is missing from the picture, without drawing what would be thrown away.
    pub fn seek(&mut self, time: f64) -> Result<(), ClientError> {
        self.app.world_mut().resource_mut::<Pace>().seeking = Some(time);
        self.switch_camera(false);
        loop {
            self.update()?;
            let world = self.app.world();
            if world.resource::<Pace>().seeking.is_none() && world.resource::<Scenery>().is_whole() {
                self.switch_camera(true);
                return Ok(());
            }
        }
    }

    fn switch_camera(&mut self, is_on: bool) {
        let camera = self.app.world().resource::<Canvas>().camera;
        if let Some(mut camera) = self.app.world_mut().get_mut::<Camera>(camera) {
            camera.is_active = is_on;
        }
    }

    fn capture(&mut self) -> Result<RgbImage, ClientError> {
        let (sender, receiver) = mpsc::channel();
        let deliver = move |captured: On<ScreenshotCaptured>| _ = sender.send(captured.image.clone());
        self.app.world_mut().spawn(Screenshot::image(self.film.clone())).observe(deliver);
        for _ in 0..100 {
            self.update()?;
            if let Ok(picture) = receiver.try_recv() {
                return Ok(picture.try_into_dynamic()?.to_rgb8());
            }
        }
        Err(ClientError::NoPicture)
    }

    fn update(&mut self) -> Result<(), ClientError> {
        self.app.update();
        self.wait_for_the_driver()
    }

    /// With no screen to wait for, frames would pile up there.
    pub fn wait_for_the_driver(&self) -> Result<(), ClientError> {
        let is_drawn = self.app.world().resource::<RenderDevice>().poll(PollType::wait_indefinitely()).is_ok();
        if is_drawn && self.app.should_exit().is_none() { Ok(()) } else { Err(ClientError::NoPicture) }
    }
}
