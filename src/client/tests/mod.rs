//! The client's input, panels and game together, with no window and at any frame rate.

mod fitting;
#[cfg(unix)]
mod keeping;
mod presses;
mod rig;
mod sandbox;
#[cfg(unix)]
mod staging;
mod together;
