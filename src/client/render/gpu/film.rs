//! A texture that is drawn into in place of the window, and can be read back.

use bevy::{
    prelude::*,
    render::{
        render_resource::*,
        renderer::{RenderDevice, RenderQueue},
    },
};
use image::{Rgb, RgbImage};

use super::targets::texture;

pub struct Film {
    texture: Texture,
    pub view: TextureView,
}

impl Film {
    pub fn new(size: UVec2, format: TextureFormat, device: &RenderDevice) -> Self {
        let texture = texture(device, size.extend(1), format, 1, TextureUsages::COPY_SRC);
        Self { view: texture.create_view(&default()), texture }
    }

    pub fn size(&self) -> UVec2 {
        UVec2::new(self.texture.width(), self.texture.height())
    }

    /// Waits for all that has been drawn. None if the driver has failed.
    pub fn develop(&self, device: &RenderDevice, queue: &RenderQueue) -> Option<RgbImage> {
        let UVec2 { x: width, y: height } = self.size();
        let row = RenderDevice::align_copy_bytes_per_row(width as usize * 4);
        let (size, usage) = (row as u64 * u64::from(height), BufferUsages::COPY_DST | BufferUsages::MAP_READ);
        let buffer = device.create_buffer(&BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
        let layout = TexelCopyBufferLayout { bytes_per_row: Some(row as u32), ..default() };
        let mut encoder = device.create_command_encoder(&default());
        let into = TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(self.texture.as_image_copy(), into, self.texture.size());
        queue.submit([encoder.finish()]);

        let (sender, mapped) = std::sync::mpsc::channel();
        buffer.slice(..).map_async(MapMode::Read, move |outcome| _ = sender.send(outcome));
        device.poll(PollType::wait_indefinitely()).ok()?;
        mapped.recv().ok()?.ok()?;
        let bytes = buffer.slice(..).get_mapped_range();
        let channels = if self.texture.format() == TextureFormat::Bgra8Unorm { [2, 1, 0] } else { [0, 1, 2] };
        let pixel = |x: u32, y: u32| Rgb(channels.map(|channel| bytes[y as usize * row + x as usize * 4 + channel]));
        Some(RgbImage::from_fn(width, height, pixel))
    }
}
