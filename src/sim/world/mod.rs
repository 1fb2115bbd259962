//! The blocks. Terrain is a pure function of its scene plus the edits, so it is there wherever it is asked for.

mod chunk;
mod daylight;
mod edits;
mod generator;
mod hills;
mod protection;
mod relief;
mod schematic;
mod signs;
mod sweep;
mod terrain;

use bevy::prelude::*;
pub use chunk::{CHUNK, Chunk, SIDES, cell_at, cells_in, chunk_of};
pub use daylight::Hour;
pub use edits::{AnnounceEdits, NewSolids};
pub use protection::Protection;
pub use relief::{Ground, Tree};
pub use schematic::SchematicPlacer;
pub use signs::Signs;
pub use sweep::{Crossing, overlap};
pub use terrain::{BlockChanged, ChangedBy, Terrain};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((daylight::plugin, edits::plugin)).init_resource::<Protection>().init_resource::<Signs>();
}
