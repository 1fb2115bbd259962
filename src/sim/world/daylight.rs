//! The time of day.

use bevy::prelude::*;

use crate::{
    data::settings::Settings,
    sim::{
        clock::{ClockAdvances, DT},
        phase::Phase,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hour>().add_systems(FixedUpdate, turn_the_sky.after(ClockAdvances).in_set(Phase::Physics));
}

/// From 0 to 24. The sun rises at 6 and sets at 18.
#[derive(Resource, Debug, Clone, Copy, Default)]
pub struct Hour(pub f64);

fn turn_the_sky(mut hour: ResMut<Hour>, settings: Res<Settings>) {
    if settings.day_cycle {
        hour.0 = (hour.0 + DT * 24.0 / (settings.day_minutes * 60.0)) % 24.0;
    }
}
