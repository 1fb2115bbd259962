//! Panels, worked as a player works them.
