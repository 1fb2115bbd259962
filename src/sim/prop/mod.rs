//! Props: things that Rapier moves. How they are thrown is the thrower's business.

mod absent;
mod aerofoil;
mod body;
mod collider;
mod flying;
mod grip;
mod held;
mod hull;
mod looks;
mod patrol;
mod placing;
mod resizing;
mod riders;
mod rolling;
mod score;
mod shards;
mod shatter;
mod state;
mod surfacing;
mod water;

pub use absent::{Absence, Absent, AbsentProps, PutAway};
pub use aerofoil::Aerofoil;
use bevy::prelude::*;
pub use body::Push;
pub use collider::collider;
pub use flying::Span;
pub use grip::Grip;
pub use held::{Carrying, Posing};
pub use looks::Looks;
pub use placing::{Place, put_back, spawn};
pub use riders::{JumpWithRiders, turn_between};
pub use rolling::AIR_DAMPING;
pub use score::Score;
pub use shatter::{FindBlows, Shattering, Strike};
pub use state::{Fragile, Glides, Handling, Prop, Stance, Substance};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((body::plugin, held::plugin, absent::plugin, placing::plugin, shatter::plugin, score::plugin));
    app.add_plugins((
        flying::plugin,
        patrol::plugin,
        resizing::plugin,
        riders::plugin,
        rolling::plugin,
        water::plugin,
        surfacing::plugin,
    ));
}
