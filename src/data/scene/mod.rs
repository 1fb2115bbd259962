//! A scene: a place, the things in it, and a timed list of cues.

mod challenge;
mod check;
mod contraption;
mod cue;
mod draft;
mod figures;
mod joint;
mod load;
mod model;
mod named_files;
mod pattern;
mod place;
mod prop;
mod shape;
mod show;
mod writing;

pub use challenge::{Challenge, Goal};
pub use contraption::Contraption;
pub use cue::{Cue, Recipient, action};
pub use figures::{DummyEntry, HOTBAR_SLOTS, PLAYER_NAME, PlayerEntry, SLOTS};
pub use joint::{JointEntry, JointKind, Motor, joined_to};
pub use load::LoadedScene;
pub use model::Scene;
pub use pattern::Pattern;
pub use place::{Area, Fill, Landscape, Sign};
pub use prop::{Paint, Patrol, PropEntry, TooLargeToMove};
pub use shape::{Shape, Solid};
