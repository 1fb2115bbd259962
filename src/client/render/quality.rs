//! How much care goes into the picture.

use bevy::{prelude::*, render::renderer::RenderAdapterInfo};
use wgpu::DeviceType;

use crate::{
    client::frame::Frame,
    data::settings::{Graphics, Settings},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Quality>().add_systems(Update, choose.in_set(Frame::Switch));
}

/// On a software renderer, `auto` draws a window of more pixels than this at half its size.
const SOFTWARE_PIXELS: u32 = 1600 * 1000;
const FURTHEST_LAND: f64 = 1024.0;

#[derive(Resource, Debug, Clone, Copy, PartialEq, Default)]
pub struct Quality {
    /// Pixels along a side of a shadow map. With shadows come anti-aliasing and filtered textures.
    pub shadows: Option<u32>,
    pub scale: f64,
    /// Within this many metres the land is drawn block by block.
    pub block_range: f64,
    pub land_range: f64,
    /// How many arrows of a crowd get their whole shape.
    pub fine_arrows: usize,
    pub is_software: bool,
}

impl Quality {
    fn of(graphics: Graphics, view_range: u32) -> Self {
        let (shadows, blocks, land, fine_arrows) = match graphics {
            Graphics::Low => (None, 0.5, 1.0, 300),
            Graphics::Auto | Graphics::Medium => (Some(2048), 1.0, 3.0, 4000),
            Graphics::High => (Some(4096), 1.25, 5.0, 20_000),
        };
        let range = f64::from(view_range);
        Self {
            shadows,
            scale: 1.0,
            block_range: (range * blocks).max(range.min(64.0)),
            land_range: (range * land).min(FURTHEST_LAND),
            fine_arrows,
            is_software: false,
        }
    }
}

/// With no window, nobody waits for a frame.
fn choose(
    settings: Res<Settings>,
    adapter: Res<RenderAdapterInfo>,
    window: Option<Single<&Window>>,
    mut quality: ResMut<Quality>,
) {
    let is_software = adapter.device_type == DeviceType::Cpu;
    let pixels = window.map(|window| window.physical_size().element_product());
    let (graphics, most) = match (settings.graphics, pixels) {
        (Graphics::Auto, Some(..=SOFTWARE_PIXELS)) if is_software => (Graphics::Low, 1.0),
        (Graphics::Auto, Some(_)) if is_software => (Graphics::Low, 0.5),
        (chosen, _) => (chosen, 1.0),
    };
    let scale = if pixels.is_some() { settings.render_scale.min(most) } else { 1.0 };
    quality.set_if_neq(Quality { scale, is_software, ..Quality::of(graphics, settings.view_range) });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_preset_draws_less_far_than_the_view_range_and_high_passes_512_metres() {
        for graphics in [Graphics::Low, Graphics::Medium, Graphics::High] {
            for range in [32, 128, 384] {
                let quality = Quality::of(graphics, range);
                assert!(quality.land_range >= f64::from(range) && quality.block_range <= quality.land_range);
            }
        }
        assert!(Quality::of(Graphics::High, Settings::default().view_range).land_range > 512.0);
    }
}
