//! Standing figures: the bodies of players, and dummies.

mod body;
mod dummy;
mod health;

pub use body::{EYES, Figure, HALF_WIDTH, HEIGHT};
pub(super) use dummy::plugin;
pub use dummy::{Dummy, DummyRecovery, dummy};
pub use health::{Blow, FULL_HEALTH, Health, Wounds};
