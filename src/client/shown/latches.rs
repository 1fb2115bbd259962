//! Finds the contraption that the local player could set off.

use bevy::{ecs::system::SystemParam, math::DVec3, prelude::*};

use super::{figures::Figures, picking::Picker};
use crate::{
    data::scene::{Sign, joined_to},
    view::Rigging,
};

/// In metres.
const REACH: f64 = 16.0;

#[derive(SystemParam)]
pub struct Latches<'w, 's> {
    rigging: Res<'w, Rigging>,
    figures: Figures<'w, 's>,
    picker: Picker<'w, 's>,
}

impl Latches<'_, '_> {
    /// As a station, which lets its latches go, or once they have gone sets it up again.
    pub fn aimed_at(&self) -> Option<Sign> {
        let player = self.figures.local().filter(|_| self.rigging.0.iter().any(|joint| joint.entry.latch))?;
        let hit = self.picker.cast(player.eyes(), player.look * REACH)?;
        let props = joined_to(hit.on.as_ref()?, self.rigging.0.iter().map(|joint| &*joint.entry));
        let latches = self.rigging.0.iter().filter(|joint| joint.entry.latch && props.contains(&joint.entry.a));
        let (gone, holding): (Vec<_>, Vec<_>) = latches.partition(|latch| latch.has_snapped);
        let (text, says) = match holding[..] {
            [] => ("Set it up again", vec![format!("/66 {}%reset", gone.first()?.entry.name)]),
            _ => ("Let it go", holding.iter().map(|latch| format!("/66 {}%release", latch.entry.name)).collect()),
        };
        Some(Sign { at: hit.point - DVec3::Y * hit.point.distance(player.eyes()) * 0.1, text: text.to_owned(), says })
    }
}
