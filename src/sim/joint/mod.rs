//! Joints, which make contraptions of props. Each is an entity, and holds while its props are in the world.

mod fastening;
mod loads;
mod lookup;
mod snapping;
mod state;
mod strain;

use bevy::prelude::*;
pub use lookup::Joints;
pub use snapping::{Mend, Snap};
pub use state::{Joint, follow, rope_points};
pub use strain::Straining;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((fastening::plugin, snapping::plugin, strain::plugin));
}
