//! The moment that the picture shows, which lies between the last two ticks.

use bevy::prelude::*;

use crate::view::{DT, Tick};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PictureTime>().add_message::<ViewReplaced>();
}

#[derive(Resource, Debug, Clone, Copy, Default)]
pub struct PictureTime {
    /// Since the world began, as events count.
    pub seconds: f64,
    /// From 0 at the tick before the last to 1 at the last.
    pub blend: f64,
    /// Seconds for which the game or the replay has run, in whole ticks.
    pub since_start: f64,
}

impl PictureTime {
    pub fn new(last_tick: Tick, blend: f64, since_start: f64) -> Self {
        Self { seconds: last_tick.seconds() - DT * (1.0 - blend), blend, since_start }
    }
}

/// The view has jumped to another game, time or player, so what was remembered of it is void.
#[derive(Message)]
pub struct ViewReplaced;
