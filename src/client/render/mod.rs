//! Draws the view. Systems list what can be seen in a `Picture`, and `gpu` draws that.
//!
//! Terrain and models keep their triangles on the GPU, and arrows and particles their formulas. Only lines and marks are
//! sketched anew each frame.

mod air;
mod arrows;
mod buffers;
mod canvas;
mod clouds;
mod effects;
mod figures;
mod flags;
mod geometry;
mod gpu;
mod guides;
mod held;
mod horizon;
mod imported;
mod items;
mod joints;
mod leaves;
mod loose;
mod mod_objects;
mod models;
mod mover;
mod noise;
mod particles;
mod pen;
mod picture;
mod props;
mod quality;
mod shapes;
mod sight;
mod sketch;
mod sky;
pub mod terrain;
mod textures;

use bevy::prelude::*;
pub(super) use canvas::Canvas;
pub(super) use guides::Guides;
pub(super) use picture::Picture;
pub(super) use terrain::Scenery;
pub(super) use textures::Textures;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((gpu::plugin, quality::plugin, canvas::plugin, textures::plugin, models::plugin, sketch::plugin));
    app.add_plugins((terrain::plugin, sky::plugin, clouds::plugin, props::plugin, figures::plugin));
    app.add_plugins((arrows::plugin, items::plugin, held::plugin, particles::plugin, effects::plugin));
    app.add_plugins((
        guides::plugin,
        leaves::plugin,
        mod_objects::plugin,
        loose::plugin,
        joints::plugin,
        flags::plugin,
    ));
}
