//! What meshing makes of a chunk, or of a column's relief.

use super::{light::LightGrid, region::Pillars, sided::Sided};
use crate::client::render::geometry::Geometry;

/// Triangles, measured from the lowest corner of the lowest cell, by how they are drawn.
#[derive(Default)]
pub struct Meshed {
    pub(super) solid: Sided,
    /// The walls of caves that no light leads into.
    pub(super) sealed: Sided,
    /// With holes, and casting a shadow.
    pub(super) leaves: Geometry,
    pub(super) cutout: Geometry,
    pub(super) water: Geometry,
    pub(super) light: Option<LightGrid>,
    pub(super) pillars: Option<Box<Pillars>>,
}
