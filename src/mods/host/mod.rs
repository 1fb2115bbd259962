//! The functions that the Lua library is written over. Mods cannot reach them, but their values can.

mod binder;
mod bodies;
mod code;
mod drops;
mod effects;
mod files;
mod hud;
mod nodes;
mod objects;
mod parsing;
mod players;
mod projectiles;
mod stock;
mod storage;
mod table;
mod timers;

pub(super) use table::table;
