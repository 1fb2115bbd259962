//! Typed definitions and their file formats. Nothing here knows of the ECS schedule.

pub mod content;
pub mod file_kind;
pub mod folders;
pub mod item_stack;
pub mod limits;
pub mod palette;
pub mod panics;
pub mod picture;
pub mod scene;
pub mod schematic;
pub mod settings;
pub mod text;
pub mod thrower;
pub mod translation;

/// The name of an item, block, prop or figure. Cheap to clone into every message that mentions it.
pub type Name = std::sync::Arc<str>;

/// Lets serde leave out a field that holds its default.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
