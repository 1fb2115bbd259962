//! The blocks. Terrain is a pure function of its scene plus the edits, so it is there wherever it is asked for.

mod chunk;
mod daylight;
mod edits;
mod generator;
mod hills;
mod protection;
mod sweep;
mod terrain;

use bevy::prelude::*;
pub use chunk::{CHUNK, Chunk, cell_at, cells_in, chunk_of};
pub use daylight::Hour;
pub use edits::{BlockChanged, place_schematic};
pub use protection::Protection;
pub use sweep::{Crossing, overlap};
pub use terrain::Terrain;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((daylight::plugin, edits::plugin)).init_resource::<Protection>().init_resource::<Signs>();
}

/// The six ways out of a cell.
pub const SIDES: [IVec3; 6] = [IVec3::NEG_X, IVec3::X, IVec3::NEG_Y, IVec3::Y, IVec3::NEG_Z, IVec3::Z];

#[derive(Resource, Debug, Clone, Default)]
pub struct Signs(pub Vec<crate::data::scene::Sign>);
