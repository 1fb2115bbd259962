//! Bows, and whatever else throws items: the sling and the spear.

mod aim;
mod ammunition;
mod shot;
mod state;

pub use aim::Shot;
pub use ammunition::find_ammunition;
use bevy::prelude::*;
pub use shot::launch_speed;
pub use state::{BowState, Bows, cancel_if_put_away, press, release};

use super::step::Step;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Bows>().add_systems(FixedUpdate, state::run_timers.in_set(Step::Launch));
}
