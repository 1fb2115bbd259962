//! The textures that are drawn into on the way to the window.

use bevy::{
    prelude::*,
    render::{render_resource::*, renderer::RenderDevice},
};

use super::pipelines::{DEPTH, FINE_SAMPLES, overlay_layout, shadows_layout};
use crate::client::render::{air::SHADOW_MAPS, quality::Quality};

/// All that the targets depend on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Needs {
    pub window: UVec2,
    pub format: TextureFormat,
    pub quality: Quality,
}

pub struct Targets {
    pub needs: Needs,
    pub depth: TextureView,
    /// With anti-aliasing.
    pub samples: Option<TextureView>,
    /// At a render scale under 1.
    pub smaller: Option<(TextureView, BindGroup)>,
    pub shadows: Option<([TextureView; SHADOW_MAPS], BindGroup)>,
}

impl Targets {
    pub fn new(needs: Needs, device: &RenderDevice, cache: &PipelineCache) -> Self {
        let Needs { window, format, quality } = needs;
        let size = (window.as_dvec2() * quality.scale).as_uvec2().max(UVec2::ONE);
        let sample_count = if quality.shadows.is_some() { FINE_SAMPLES } else { 1 };
        let view =
            |format, samples, usage| texture(device, size.extend(1), format, samples, usage).create_view(&default());
        let smaller = || {
            let view = view(format, 1, TextureUsages::TEXTURE_BINDING);
            // The nearest pixel suits the art, and costs a software renderer a fraction of what blending four would.
            let nearest = device.create_sampler(&default());
            let entries = BindGroupEntries::sequential((&view, &nearest));
            let group = device.create_bind_group(None, &cache.get_bind_group_layout(&overlay_layout()), &entries);
            (view, group)
        };
        Self {
            needs,
            depth: view(DEPTH, sample_count, TextureUsages::empty()),
            samples: (sample_count > 1).then(|| view(format, sample_count, TextureUsages::empty())),
            smaller: (size != window).then(smaller),
            shadows: quality.shadows.map(|side| shadow_maps(side, device, cache)),
        }
    }
}

pub fn texture(
    device: &RenderDevice,
    size: UVec3,
    format: TextureFormat,
    samples: u32,
    usage: TextureUsages,
) -> Texture {
    device.create_texture(&TextureDescriptor {
        label: None,
        size: Extent3d { width: size.x, height: size.y, depth_or_array_layers: size.z },
        mip_level_count: 1,
        sample_count: samples,
        dimension: TextureDimension::D2,
        format,
        usage: usage | TextureUsages::RENDER_ATTACHMENT,
        view_formats: &[],
    })
}

fn shadow_maps(side: u32, device: &RenderDevice, cache: &PipelineCache) -> ([TextureView; SHADOW_MAPS], BindGroup) {
    let maps = texture(device, UVec3::new(side, side, SHADOW_MAPS as u32), DEPTH, 1, TextureUsages::TEXTURE_BINDING);
    let layer = |index: usize| TextureViewDescriptor {
        dimension: Some(TextureViewDimension::D2),
        base_array_layer: index as u32,
        array_layer_count: Some(1),
        ..default()
    };
    let is_lit = device.create_sampler(&SamplerDescriptor {
        mag_filter: FilterMode::Linear,
        min_filter: FilterMode::Linear,
        compare: Some(CompareFunction::GreaterEqual),
        ..default()
    });
    let all = maps.create_view(&default());
    let entries = BindGroupEntries::sequential((&all, &is_lit));
    let group = device.create_bind_group(None, &cache.get_bind_group_layout(&shadows_layout()), &entries);
    (std::array::from_fn(|index| maps.create_view(&layer(index))), group)
}
