//! Where a thing is between the poses that a server has sent of it.

use std::collections::VecDeque;

use bevy::{math::DVec3, prelude::*};

use crate::{net::wire::SNAPSHOT_TICKS, view::Tick};

const MOST_SAMPLES: usize = 32;
/// A thing that has been silent for longer than this many ticks has lain still.
const LONGEST_GAP: u64 = 60;
/// One that is sent less often than this takes turns with others, and is shown that much later.
const USUAL_GAP: u64 = 3 * SNAPSHOT_TICKS;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Placement {
    pub point: DVec3,
    pub rotation: Quat,
}

#[derive(Component, Debug)]
pub(super) struct Track {
    /// With the tick at which each is shown.
    samples: VecDeque<(Tick, Placement)>,
    newest: Tick,
    /// Anything faster, in metres a tick, is a jump and is not smoothed.
    fastest: f64,
}

impl Track {
    pub fn new(at: Tick, placement: Placement, fastest: f64) -> Self {
        Self { samples: [(Tick(0), placement)].into(), newest: at, fastest }
    }

    /// `now` is the tick that is being shown.
    pub fn add(&mut self, at: Tick, placement: Placement, now: Tick) {
        let gap = at.0.wrapping_sub(std::mem::replace(&mut self.newest, at).0);
        let Some(&(last_shown, last)) = self.samples.back() else { return };
        let takes_turns = (USUAL_GAP + 1..=LONGEST_GAP).contains(&gap);
        let span = if gap > LONGEST_GAP { SNAPSHOT_TICKS } else { gap.max(1) };
        let shown = if takes_turns { at.0 + gap - SNAPSHOT_TICKS } else { at.0 };
        // It sets off from where it is being shown, however late this has come.
        let start = shown.saturating_sub(span).max(now.0);
        if start > last_shown.0 {
            self.samples.push_back((Tick(start), last));
        }
        self.samples.push_back((Tick(shown.max(start.max(last_shown.0) + 1)), placement));
        if self.samples.len() > MOST_SAMPLES {
            self.samples.pop_front();
        }
    }

    pub fn at(&mut self, now: Tick) -> Placement {
        while self.samples.get(1).is_some_and(|&(shown, _)| shown <= now) {
            self.samples.pop_front();
        }
        let (start, from) = self.samples[0];
        let Some(&(end, to)) = self.samples.get(1).filter(|_| now > start) else { return from };
        let ticks = (end.0 - start.0) as f64;
        if from.point.distance(to.point) > self.fastest * ticks {
            return from;
        }
        let share = (now.0 - start.0) as f64 / ticks;
        Placement { point: from.point.lerp(to.point, share), rotation: from.rotation.slerp(to.rotation, share as f32) }
    }

    pub fn has_come_to_its_end(&self) -> bool {
        self.samples.len() == 1
    }

    /// For a clock that has jumped.
    pub fn skip_to_its_end(&mut self) {
        self.samples.drain(..self.samples.len() - 1);
        self.samples[0].0 = Tick(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_steady_walk_is_shown_as_one_although_a_snapshot_is_lost() {
        let place = |tick: u64| Placement { point: DVec3::X * tick as f64 / 10.0, rotation: Quat::IDENTITY };
        let mut track = Track::new(Tick(99), place(99), 2.0);
        for server in 100..200_u64 {
            let now = Tick(server - 7);
            if server.is_multiple_of(3) && !server.is_multiple_of(15) {
                track.add(Tick(server), place(server), now);
            }
            assert!(track.at(now).point.distance(place(now.0.max(99)).point) < 1e-9, "{now:?}");
        }
    }
}
