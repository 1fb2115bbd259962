//! The workshop: a docked panel, a timeline, and a free camera over the running game.

mod actions;
mod aiming;
mod archery;
mod browser;
mod context;
mod cues;
mod fields;
mod files;
mod joining;
mod joint_form;
mod keeping;
mod layout;
mod moves_form;
mod players;
mod plots;
mod preview;
mod prop_form;
mod prop_plots;
mod roster;
mod scene_tab;
mod thing;
pub(super) mod thrower_form;
mod thrower_tab;
mod timeline;
mod viewport;

pub(super) use layout::show;
