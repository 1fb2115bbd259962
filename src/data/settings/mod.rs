//! Every setting, as one typed table from which files, flags, chat and the panel are served.

mod files;
mod kind;
mod table;

pub use files::{FOR_MODS, SettingChanges};
pub use kind::{Graphics, Kind, Setting, VelocityMode};
pub use table::{LANGUAGES, Settings};
