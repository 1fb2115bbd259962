//! The picture shakes as something heavy lands nearby.

use bevy::prelude::*;

use super::{
    camera::{Aiming, Viewpoint},
    frame::Frame,
    shown::PictureTime,
};
use crate::{
    data::settings::Settings,
    view::{Event, Happened},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, shake.after(Aiming).in_set(Frame::Aim));
}

/// In metres.
const WIDEST: f64 = 0.09;
/// It dies away at this rate a second.
const CALMING: f64 = 5.0;

/// `last` is when the strongest tremor that is still felt began, and how wide it was.
fn shake(
    mut happened: MessageReader<Happened>,
    time: Res<PictureTime>,
    settings: Res<Settings>,
    mut viewpoint: ResMut<Viewpoint>,
    mut last: Local<(f64, f64)>,
) {
    let t = time.seconds;
    let width = |(since, widest): (f64, f64)| {
        if (-0.1..2.0).contains(&(t - since)) { widest * (-CALMING * (t - since)).exp() } else { 0.0 }
    };
    for Happened { t: since, event } in happened.read() {
        if let Event::Crash { blocks, pos, speed } = *event {
            let weight = (blocks as f64).sqrt() * f64::from(speed);
            let tremor = (*since, (weight * 0.02 / (4.0 + pos.as_dvec3().distance(viewpoint.eye))).min(WIDEST));
            *last = if width(tremor) > width(*last) { tremor } else { *last };
        }
    }
    if settings.shaking {
        viewpoint.eye.y += width(*last) * (t * 47.0).sin();
    }
}
