//! Luanti's Lua API. Most of it is written in Lua, in `lua/`, over the few functions in `host/`.

mod calls;
mod context;
mod definitions;
mod discovery;
mod explain;
mod hooks;
mod host;
mod loader;
mod meter;
mod order;
mod patterns;
mod report;
mod roster;
mod runtime;
mod saved_entity;
mod saving;
mod setting_types;
mod values;

pub use discovery::{described_by, find};
pub use loader::{Loaded, load};
pub use report::{Entry, Report};
pub use setting_types::{ModSetting, ModSettingKind};
