//! Turns chunks into lit meshes, nearest first and off the main thread.

mod detail;
mod faces;
mod light;
mod meshed;
mod mesher;
mod odd_shapes;
mod region;
mod skin;
mod stream;

pub use skin::Skin;
pub use stream::Scenery;
pub(super) use stream::plugin;
#[cfg(feature = "bench")]
pub use {
    detail::{Detail, Grain},
    mesher::Mesher,
};
