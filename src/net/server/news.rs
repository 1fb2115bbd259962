//! Picks from a snapshot's events, sounds and sparks those that one client should get.

use bevy::math::DVec3;

use super::replication::RANGE;
use crate::{
    data::Name,
    net::wire::{Down, Packed},
    view::{Event, Happened, Sound, Spark},
};

/// Of those that only make a sound or a spray, a client gets the nearest few in each snapshot, and so of shots and hits.
const MOST_TRIMMINGS: usize = 8;
const MOST_SHOTS: usize = 48;
const MOST_EFFECTS: usize = 32;

#[derive(Default)]
pub(super) struct News {
    pub events: Vec<Happened>,
    pub sounds: Vec<Sound>,
    pub sparks: Vec<Spark>,
}

enum Reach {
    Nobody,
    Everyone,
    Shot(DVec3),
    Trimming(DVec3),
}

fn reach(event: &Event, reader: &Name, place: DVec3) -> Reach {
    let is_own = |by: &Option<Name>| by.as_ref() == Some(reader);
    match event {
        Event::Report(_) | Event::Survey { .. } | Event::Log { .. } => Reach::Nobody,
        Event::Chat { to: Some(other), .. } if other != reader => Reach::Nobody,
        Event::Chat { .. } | Event::Say { .. } | Event::Join { .. } | Event::Leave { .. } => Reach::Everyone,
        Event::Won { .. } | Event::Lost { .. } | Event::Damage { .. } => Reach::Everyone,
        Event::Hit { by, .. } if is_own(by) => Reach::Shot(place),
        Event::Launch { pos, .. } | Event::Hit { pos, .. } | Event::Explosion { pos, .. } => Reach::Shot(*pos),
        Event::Score { pos, .. } | Event::Break { pos, .. } => Reach::Shot(pos.as_dvec3()),
        Event::Collapse { pos, .. } | Event::Crash { pos, .. } | Event::Snap { pos, .. } => Reach::Shot(pos.as_dvec3()),
        Event::Throw { pos, by, .. } if is_own(by) => Reach::Shot(pos.as_dvec3()),
        Event::Throw { pos, .. } | Event::Collide { pos, .. } | Event::Splash { pos, .. } => {
            Reach::Trimming(pos.as_dvec3())
        }
        Event::Block { cell, .. } => Reach::Trimming(cell.as_dvec3()),
    }
}

fn nearest<T>(mut things: Vec<(f64, T)>, most: usize) -> impl Iterator<Item = T> {
    things.retain(|(distance, _)| *distance <= RANGE);
    if things.len() > most {
        things.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
        things.truncate(most);
    }
    things.into_iter().map(|(_, thing)| thing)
}

impl News {
    /// No snapshot holds more events that have a place than this, so a volley or a fill costs each client little.
    const MOST_KEPT: usize = 4096;

    pub fn add(&mut self, events: &[Happened]) {
        for happened in events {
            let is_spoken = matches!(happened.event, Event::Chat { .. } | Event::Say { .. });
            if (is_spoken || self.events.len() < Self::MOST_KEPT) && !matches!(happened.event, Event::Report(_)) {
                self.events.push(happened.clone());
            }
        }
    }

    pub fn events_for(&self, reader: &Name, place: DVec3) -> Option<Down> {
        let (mut chosen, mut shots, mut trimmings) = (Vec::new(), Vec::new(), Vec::new());
        for (index, happened) in self.events.iter().enumerate() {
            match reach(&happened.event, reader, place) {
                Reach::Nobody => {}
                Reach::Everyone => chosen.push(index),
                Reach::Shot(at) => shots.push((at.distance(place), index)),
                Reach::Trimming(at) => trimmings.push((at.distance(place), index)),
            }
        }
        chosen.extend(nearest(shots, MOST_SHOTS).chain(nearest(trimmings, MOST_TRIMMINGS)));
        chosen.sort_unstable();
        let events: Vec<_> = chosen.into_iter().map(|index| &self.events[index]).collect();
        (!events.is_empty()).then(|| Down::Events(Packed::of(&events)))
    }

    pub fn effects_for(&self, reader: &Name, place: DVec3) -> Option<Down> {
        let is_theirs = |to: &Option<Name>| to.as_ref().is_none_or(|to| to == reader);
        let sounds = self.sounds.iter().filter(|sound| is_theirs(&sound.to) && sound.except.as_ref() != Some(reader));
        let sounds = sounds.map(|sound| (sound.at.map_or(0.0, |at| at.distance(place)), sound));
        let sparks =
            self.sparks.iter().filter(|spark| is_theirs(&spark.to)).map(|spark| (spark.from.distance(place), spark));
        let sounds: Vec<_> = nearest(sounds.collect(), MOST_EFFECTS).collect();
        let sparks: Vec<_> = nearest(sparks.collect(), MOST_EFFECTS).collect();
        (sounds.len() + sparks.len() > 0).then(|| Down::Effects(Packed::of(&(sounds, sparks))))
    }
}
