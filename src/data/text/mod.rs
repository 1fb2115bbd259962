//! Reads text as people save it, and says where it is wrong.

mod decode;
mod locate;
pub mod notecard;
mod problem;
mod ron_file;
mod source;
pub mod words;

pub use locate::Place;
pub use problem::{Problem, Problems, Refused};
pub use ron_file::{first_field, has_comments, looks_like_ron, opening, to_ron, to_ron_line};
pub use source::{BUILT_IN_CONFIG, Location, Source};
