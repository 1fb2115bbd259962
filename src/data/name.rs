//! What things are called.

/// The name of an item, block, prop or figure. Cheap to clone into every message that mentions it.
pub type Name = std::sync::Arc<str>;
