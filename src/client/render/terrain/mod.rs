//! The land: lit blocks near the eye and wherever someone has built, and its bare relief beyond. Both are meshed nearest
//! first and off the main thread.

mod changes;
mod faces;
mod grain;
mod light;
mod meshed;
mod mesher;
mod odd_shapes;
mod outlook;
mod piece;
mod region;
mod relief;
mod scenery;
mod showing;
mod sided;
mod skin;
mod skyline;
mod stream;
mod streams;

use bevy::prelude::*;
pub(super) use faces::face_corners;
pub use scenery::Scenery;
pub use skin::Skin;
#[cfg(feature = "bench")]
pub use {grain::Grain, mesher::Mesher};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((stream::plugin, skyline::plugin, showing::plugin));
}
