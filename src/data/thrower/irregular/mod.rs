//! The fields that are not one entry with one value. Each file holds its keys, with their reading and their writing.

pub mod actions;
pub mod flight;
pub mod followed;
pub mod gates;
pub mod lifetime;
pub mod match_with;
pub mod receiver;
pub mod steady_spin;
pub mod target;
pub mod throws;
