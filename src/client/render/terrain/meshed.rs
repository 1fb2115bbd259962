//! What meshing makes of a chunk.

use super::light::LightGrid;
use crate::client::render::geometry::Geometry;

/// A chunk's triangles, measured from the lowest corner of its lowest cell, by how they are drawn.
#[derive(Default)]
pub struct Meshed {
    pub(super) solid: Geometry,
    /// With holes, and casting a shadow.
    pub(super) leaves: Geometry,
    pub(super) cutout: Geometry,
    pub(super) water: Geometry,
    pub(super) light: Option<LightGrid>,
}
