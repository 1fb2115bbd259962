//! Shows frames in the window. Bevy's own swapchain is always sRGB, and converting each pixel to that and back is a third
//! of a software renderer's work. This one takes colours as the screen shows them.

use bevy::{
    ecs::system::NonSendMarker,
    prelude::*,
    render::{
        MainWorld, RenderApp,
        renderer::{RenderAdapter, RenderDevice, RenderInstance},
    },
    window::RawHandleWrapper,
};
use wgpu::{CurrentSurfaceTexture, PresentMode, Surface, SurfaceConfiguration, SurfaceTexture, TextureFormat};

use crate::client::error::ClientError;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(claim).sub_app_mut(RenderApp).add_systems(ExtractSchedule, open);
}

#[derive(Resource)]
struct Claimed(RawHandleWrapper);

#[derive(Resource)]
pub struct Swapchain {
    surface: Surface<'static>,
    configuration: SurfaceConfiguration,
    is_configured: bool,
}

/// Bevy makes a swapchain for each window that has a handle.
fn claim(added: On<Add, RawHandleWrapper>, handles: Query<&RawHandleWrapper>, mut commands: Commands) -> Result {
    commands.insert_resource(Claimed(handles.get(added.entity)?.clone()));
    commands.entity(added.entity).remove::<RawHandleWrapper>();
    Ok(())
}

fn open(
    _on_the_main_thread: NonSendMarker,
    mut main: ResMut<MainWorld>,
    (instance, adapter): (Res<RenderInstance>, Res<RenderAdapter>),
    mut commands: Commands,
) -> Result {
    let Some(Claimed(window)) = main.remove_resource() else { return Ok(()) };
    // SAFETY: Some platforms allow a handle to be used only on the main thread, which is where this runs.
    let surface = instance.create_surface(unsafe { window.get_handle() })?;
    let mut configuration = surface.get_default_config(&adapter, 1, 1).ok_or(ClientError::NoPicture)?;
    let is_plain = |format: &_| matches!(format, TextureFormat::Bgra8Unorm | TextureFormat::Rgba8Unorm);
    match surface.get_capabilities(&adapter).formats.into_iter().find(is_plain) {
        Some(format) => configuration.format = format,
        None => configuration.view_formats.push(configuration.format.remove_srgb_suffix()),
    }
    commands.insert_resource(Swapchain { surface, configuration, is_configured: false });
    Ok(())
}

impl Swapchain {
    /// To view its textures in.
    pub fn format(&self) -> TextureFormat {
        self.configuration.format.remove_srgb_suffix()
    }

    /// None while the window is hidden, or for a frame in which it changes.
    pub fn next(&mut self, size: UVec2, vsync: bool, device: &RenderDevice) -> Option<SurfaceTexture> {
        let present_mode = if vsync { PresentMode::AutoVsync } else { PresentMode::AutoNoVsync };
        let wanted = SurfaceConfiguration { width: size.x, height: size.y, present_mode, ..self.configuration.clone() };
        if !self.is_configured || wanted != self.configuration {
            device.configure_surface(&self.surface, &wanted);
            (self.configuration, self.is_configured) = (wanted, true);
        }
        match self.surface.get_current_texture() {
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => return Some(frame),
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded => {}
            _ => self.is_configured = false,
        }
        None
    }
}
