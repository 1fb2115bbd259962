//! Luanti's Lua API. Most of it is written in Lua, in `lua/`, over the few functions in `host/`.

mod behaviour;
mod context;
mod definitions;
mod discovery;
mod host;
mod loader;
mod meter;
mod patterns;
mod runtime;
mod setting_types;
mod values;

pub use discovery::find;
pub use loader::{Entry, Loaded, Report, load};
pub use setting_types::{ModSetting, ModSettingKind};
