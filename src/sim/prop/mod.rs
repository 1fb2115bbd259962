//! Props: things that Rapier moves. How they are thrown is the thrower's business.

mod absent;
mod body;
mod collider;
mod held;
mod looks;
mod placing;
mod shatter;
mod state;
mod target;

pub use absent::{Absence, Absent, AbsentProps, PutAway};
use bevy::prelude::*;
pub use body::Push;
pub use collider::collider;
pub use held::{Carrying, Posing};
pub use looks::Looks;
pub use placing::{Place, put_back, spawn};
pub use shatter::{FindBlows, Shattering, Strike};
pub use state::{Handling, Prop, Stance, Substance};
pub use target::Score;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((body::plugin, held::plugin, absent::plugin, placing::plugin, shatter::plugin, target::plugin));
}
