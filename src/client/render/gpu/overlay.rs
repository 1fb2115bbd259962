//! Lays egui's panels on the window. bevy_egui's own pass draws elsewhere first, and the copy costs a software renderer
//! a quarter of its frame.

use std::{collections::HashMap, ops::Range};

use bevy::{
    prelude::*,
    render::{
        render_resource::*,
        renderer::{RenderDevice, RenderQueue},
    },
};
use bevy_egui::egui::{
    self, ImageData, TextureFilter, TextureId, TexturesDelta,
    epaint::{ImageDelta, Primitive},
};
use bytemuck::{Pod, Zeroable, cast_slice};
use wgpu::RenderPass;

use super::pipelines::overlay_layout;
use crate::client::render::{buffers::Reused, picture::Picture};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Corner {
    clip: Vec2,
    uv: Vec2,
    color: [u8; 4],
}

/// One triangle that covers the window.
const COVER: [Corner; 3] = [
    Corner { clip: Vec2::new(-1.0, 1.0), uv: Vec2::ZERO, color: [255; 4] },
    Corner { clip: Vec2::new(3.0, 1.0), uv: Vec2::new(2.0, 0.0), color: [255; 4] },
    Corner { clip: Vec2::new(-1.0, -3.0), uv: Vec2::new(0.0, 2.0), color: [255; 4] },
];

#[derive(Default)]
pub struct Overlay {
    textures: HashMap<TextureId, (Texture, BindGroup)>,
    /// They are still drawn in the frame that frees them.
    freed: Vec<TextureId>,
    buffer: Reused,
}

/// One frame's triangles.
pub struct Sheet {
    buffer: Buffer,
    indices_at: u64,
    pieces: Vec<Piece>,
}

struct Piece {
    texture: BindGroup,
    within: URect,
    indices: Range<u32>,
    first_corner: i32,
}

impl Overlay {
    pub fn follow(
        &mut self,
        delta: &mut TexturesDelta,
        device: &RenderDevice,
        queue: &RenderQueue,
        cache: &PipelineCache,
    ) {
        for id in std::mem::replace(&mut self.freed, delta.free.drain().collect()) {
            self.textures.remove(&id);
        }
        for (id, changes) in delta.set.drain() {
            for change in changes {
                if change.pos.is_none() {
                    self.textures.insert(id, blank(&change, device, cache));
                }
                if let Some((texture, _)) = self.textures.get(&id) {
                    paste(&change, texture, queue);
                }
            }
        }
    }

    pub fn lay_out(&mut self, picture: &Picture, window: UVec2, device: &RenderDevice, queue: &RenderQueue) -> Sheet {
        let (mut corners, mut indices, mut pieces) = (COVER.to_vec(), Vec::<u32>::new(), Vec::new());
        let pixel = |point: egui::Pos2| Vec2::new(point.x, point.y) * picture.pixels_per_point;
        for job in &picture.panels.paint_jobs {
            let Primitive::Mesh(mesh) = &job.primitive else { continue };
            let [min, max] = [job.clip_rect.min, job.clip_rect.max].map(|it| pixel(it).round().as_uvec2().min(window));
            let Some((_, texture)) = self.textures.get(&mesh.texture_id).filter(|_| min.cmplt(max).all()) else {
                continue;
            };
            let own = indices.len() as u32..(indices.len() + mesh.indices.len()) as u32;
            let (within, first_corner) = (URect { min, max }, corners.len() as i32);
            pieces.push(Piece { texture: texture.clone(), within, indices: own, first_corner });
            indices.extend(&mesh.indices);
            corners.extend(mesh.vertices.iter().map(|vertex| Corner {
                clip: (pixel(vertex.pos) / window.as_vec2() - 0.5) * Vec2::new(2.0, -2.0),
                uv: Vec2::new(vertex.uv.x, vertex.uv.y),
                color: vertex.color.to_array(),
            }));
        }
        let bytes = [cast_slice::<_, u8>(&corners), cast_slice(&indices)].concat();
        let (buffer, _) = self.buffer.with_room(device, bytes.len());
        queue.write_buffer(&buffer, 0, &bytes);
        Sheet { buffer, indices_at: size_of_val(&*corners) as u64, pieces }
    }
}

impl Sheet {
    pub fn cover_with(&self, picture: &BindGroup, pass: &mut RenderPass) {
        pass.set_vertex_buffer(0, *self.buffer.slice(..));
        pass.set_bind_group(0, &**picture, &[]);
        pass.draw(0..COVER.len() as u32, 0..1);
    }

    pub fn draw_panels(&self, pass: &mut RenderPass) {
        if self.pieces.is_empty() {
            return;
        }
        pass.set_vertex_buffer(0, *self.buffer.slice(..));
        pass.set_index_buffer(*self.buffer.slice(self.indices_at..), IndexFormat::Uint32);
        for Piece { texture, within, indices, first_corner } in &self.pieces {
            pass.set_scissor_rect(within.min.x, within.min.y, within.width(), within.height());
            pass.set_bind_group(0, &**texture, &[]);
            pass.draw_indexed(indices.clone(), *first_corner, 0..1);
        }
    }
}

fn extent(change: &ImageDelta) -> Extent3d {
    Extent3d { width: change.image.width() as u32, height: change.image.height() as u32, depth_or_array_layers: 1 }
}

fn blank(change: &ImageDelta, device: &RenderDevice, cache: &PipelineCache) -> (Texture, BindGroup) {
    let texture = device.create_texture(&TextureDescriptor {
        label: None,
        size: extent(change),
        mip_level_count: 1,
        sample_count: 1,
        dimension: TextureDimension::D2,
        format: TextureFormat::Rgba8Unorm,
        usage: TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST,
        view_formats: &[],
    });
    let [mag_filter, min_filter] = [change.options.magnification, change.options.minification].map(|it| match it {
        TextureFilter::Nearest => FilterMode::Nearest,
        TextureFilter::Linear => FilterMode::Linear,
    });
    let sampler = device.create_sampler(&SamplerDescriptor { mag_filter, min_filter, ..default() });
    let view = texture.create_view(&default());
    let entries = BindGroupEntries::sequential((&view, &sampler));
    let group = device.create_bind_group(None, &cache.get_bind_group_layout(&overlay_layout()), &entries);
    (texture, group)
}

fn paste(change: &ImageDelta, texture: &Texture, queue: &RenderQueue) {
    let ImageData::Color(image) = &change.image;
    let [x, y] = change.pos.unwrap_or_default().map(|it| it as u32);
    let place = TexelCopyTextureInfo { origin: Origin3d { x, y, z: 0 }, ..texture.as_image_copy() };
    let layout = TexelCopyBufferLayout { bytes_per_row: Some(image.width() as u32 * 4), ..default() };
    queue.write_texture(place, image.as_raw(), layout, extent(change));
}
