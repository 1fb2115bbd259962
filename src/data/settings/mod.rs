//! Every setting, as one typed table from which files, flags, chat and the panel are served.

mod access;
mod changes;
mod files;
mod kind;
mod table;

pub use access::BadSetting;
pub use changes::{FOR_MODS, SettingChanges};
pub use files::is_conf;
pub use kind::{Graphics, Kind, VelocityMode};
pub use table::{LANGUAGES, Setting, Settings};
