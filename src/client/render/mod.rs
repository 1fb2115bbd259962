//! Draws the view. Terrain and props keep their meshes; all that is small is sketched anew each frame.

mod canvas;
mod effects;
mod figures;
mod geometry;
mod gestures;
mod guides;
mod held;
mod items;
mod mod_objects;
mod noise;
mod posture;
mod props;
mod shapes;
mod sketch;
mod sky;
mod surface;
pub mod terrain;
mod textures;

use bevy::prelude::*;
pub(super) use canvas::{Canvas, Quality};
pub(super) use guides::Guides;
pub(super) use terrain::Scenery;
pub(super) use textures::Textures;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((textures::plugin, surface::plugin, canvas::plugin, sketch::plugin, sky::plugin, terrain::plugin));
    app.add_plugins((
        props::plugin,
        gestures::plugin,
        figures::plugin,
        items::plugin,
        held::plugin,
        effects::plugin,
        guides::plugin,
        mod_objects::plugin,
    ));
}
