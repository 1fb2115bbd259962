//! Standing figures: the bodies of players, and dummies.

mod acting;
mod body;
mod dummy;
mod falling;
mod health;
mod limp;
mod points;
mod room;
mod wearers;

pub use acting::{Act, Acting};
use bevy::prelude::*;
pub use body::{EYES, FALLING, Figure, LeftAt, Limp, TOP_FALLING_SPEED};
pub use dummy::{Dummy, DummyRecovery, dummy};
pub use falling::Footing;
pub use health::{Blow, FULL_HEALTH, Health, Wounds};
pub use limp::{KnockDown, KnockedDown, KnockedFrom, LIMP_DRAG, StandAllUp};
pub use points::{HOLDING, joint_of, nearest_point, point_among};
pub use room::{FiguresComeUp, RoomFinder, way_out};
pub use wearers::Wearers;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((acting::plugin, dummy::plugin, falling::plugin, limp::plugin, room::plugin));
}
