//! Tests of the built game, through its command line and its window.

mod archery;
mod challenges;
mod files;
mod game;
mod layers;
mod manual;
mod mods;
mod soak;
mod throwers;
mod tricks;
mod window;
mod worlds;
