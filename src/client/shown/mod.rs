//! Reads the view as the picture shows it: between two ticks, by name, and along a ray.

mod figures;
mod names;
mod picking;
mod props;
mod stations;
mod time;

use bevy::prelude::*;
pub use figures::{AskedLook, Figures, ShownFigure};
pub use picking::{Picked, Picker};
pub use props::{Props, ShownProp};
pub use stations::Stations;
pub use time::{PictureTime, ViewReplaced};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((time::plugin, names::plugin, figures::plugin, picking::plugin));
}
