//! Tests of the built game, through its command line and its window.

mod archery;
mod challenges;
mod files;
mod game;
mod manual;
mod mods;
mod physics;
mod players;
mod sandbox;
mod serving;
mod shows;
mod soak;
mod structure;
mod throwers;
mod tricks;
mod window;
mod worlds;
