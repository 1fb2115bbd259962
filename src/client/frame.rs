//! The order of a frame.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    let order = (Frame::Input, Frame::Switch, Frame::Simulate, Frame::Aim, Frame::Light, Frame::Draw, Frame::Show);
    app.configure_sets(Update, order.chain());
}

/// The panels follow these, and what they ask for is done in the next frame.
#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Frame {
    /// Devices and files become cues and requests.
    Input,
    /// Cues reach the game, and then another game, player or replay may take its place.
    Switch,
    /// The game ticks, and its view is copied.
    Simulate,
    /// The camera moves.
    Aim,
    /// The light, what is in sight, and what stays on the GPU catch up.
    Light,
    /// What can be seen is listed.
    Draw,
    /// The picture is finished, and sounds and the window catch up.
    Show,
}
