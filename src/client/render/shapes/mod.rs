//! The shapes that things are drawn as.

mod arrow;
mod body;
mod bow;
mod flat;
mod hand;
mod props;
mod rigging;
mod round;
mod tube;

pub use arrow::{Fletching, arrow, silhouette};
pub use body::Outfit;
pub use bow::{Stave, bow};
pub use flat::{crossed, slab};
pub use hand::{Grip, hand};
pub use props::LinkShape;
pub use rigging::{coil, rod};
pub use round::Lathe;
