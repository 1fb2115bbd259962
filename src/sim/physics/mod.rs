//! Rapier: its set-up, the terrain that it sees, and the questions that the rules ask of it.

mod before;
mod bodies;
mod far;
mod footholds;
mod groups;
mod guard;
mod passing;
mod posed;
mod poses;
mod seams;
mod sharing;
mod step;
mod tiles;
mod voxels;

pub use before::{BeforeStep, NeedsNoSweep};
pub use bodies::{Bodies, BodyHit, Touch};
pub use far::MEAN_SPEED_AT;
pub use groups::{CHIPS, INTANGIBLE, SLABS, SOLID};
pub use passing::{Mover, Passes, Rides};
pub use posed::Posed;
pub(super) use step::plugin;
pub use step::{Fastening, GRAVITY, PhysicsStep, Precesses, TOP_SPEED};
