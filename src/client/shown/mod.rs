//! Reads the view as the picture shows it: between two ticks, by name, and along a ray.

mod catches;
mod figures;
mod free_names;
mod gestures;
mod hand;
mod latches;
mod names;
mod picking;
mod posture;
mod props;
mod ragdolls;
mod stations;
mod tension;
mod time;

use bevy::prelude::*;
pub use figures::{AskedLook, Figures, ShownFigure};
pub use free_names::NamesInUse;
pub use hand::{Hand, Throwing};
pub use latches::Latches;
pub use picking::{Picked, Picker};
pub use posture::{Posture, Postures, at_ease};
pub use props::{Props, ShownProp, pose_between_ticks};
pub use stations::Stations;
pub use tension::Tension;
pub use time::{PictureTime, ViewReplaced};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((time::plugin, names::plugin, figures::plugin, gestures::plugin, catches::plugin, picking::plugin));
    app.add_plugins(ragdolls::plugin);
}
