//! Rapier: its set-up, the terrain that it sees, and the questions that the rules ask of it.

mod before;
mod bodies;
mod groups;
mod guard;
mod passing;
mod step;
mod tiles;

pub use before::BeforeStep;
pub use bodies::{Bodies, BodyHit, Touch};
pub use groups::{INTANGIBLE, SOLID};
pub use passing::Passes;
pub(super) use step::plugin;
pub use step::{GRAVITY, PhysicsStep, TOP_SPEED};
