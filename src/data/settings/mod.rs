//! Every setting, as one typed table from which files, flags, chat and the panel are served.

mod access;
mod files;
mod kind;
mod table;

pub use access::BadSetting;
pub use files::{FOR_MODS, SettingChanges};
pub use kind::{Graphics, Kind, VelocityMode};
pub use table::{LANGUAGES, Setting, Settings};
