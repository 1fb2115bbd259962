//! A server and its clients in one process, on loopback.

mod admission;
mod feel;
mod fuzz;
mod items;
mod party;
mod relay;
mod sandbox;
mod shows;
