//! Sends a client's cues to the server.

use std::collections::VecDeque;

use crate::{
    data::{scene::Cue, text::to_ron_line},
    net::{
        transport::Link,
        wire::{Asked, Batch, Input, Up},
    },
    view::Tick,
};

/// The newest so many that the server has not played go with every input, unless they are large.
const REPEATED: usize = 6;
const LARGEST_REPEAT: usize = 900;
const CUES_A_BATCH: usize = 64;
/// With nothing to say, it still tells the server its tick once in so many.
const HEARTBEAT_TICKS: u32 = 8;

#[derive(Default)]
pub(super) struct Outgoing {
    pub pending: Vec<Cue>,
    /// The tick that is about to be played.
    pub tick: u32,
    unplayed: VecDeque<Batch>,
    fresh: Vec<Batch>,
    numbered: u32,
    /// The last batch with a cue whose effect on the inventory or the mode is predicted.
    pub last_deed: u32,
    pub last_look: u32,
    last_sent: Option<u32>,
}

impl Outgoing {
    /// A look is rounded as the server will get it, so that both walk the same way.
    pub fn give(&mut self, cue: Cue) {
        self.pending.pop_if(|last| cue.supersedes(last));
        let Cue::Look(direction) = cue else { return self.pending.push(cue) };
        self.pending.push(Cue::Look(direction.normalize_or_zero().as_vec3().as_dvec3()));
    }

    /// The cues of this tick, which are now on their way.
    pub fn take(&mut self, seen: Tick) -> Vec<Cue> {
        let cues: Vec<_> = self.pending.drain(..self.pending.len().min(CUES_A_BATCH)).collect();
        if !cues.is_empty() {
            self.numbered += 1;
            let asked = cues.iter().map(|cue| self.spell(cue)).collect();
            self.fresh.push(Batch { number: self.numbered, tick: self.tick, seen, cues: asked });
        }
        cues
    }

    fn spell(&mut self, cue: &Cue) -> Asked {
        match cue {
            Cue::Look(direction) => {
                self.last_look = self.numbered;
                return Asked::Look(direction.as_vec3());
            }
            Cue::Select(_) | Cue::Use | Cue::Hold(_) | Cue::Fly(_) => self.last_deed = self.numbered,
            _ => {}
        }
        Asked::Spelt(to_ron_line(cue))
    }

    pub fn note_played(&mut self, played: u32) {
        self.unplayed.retain(|batch| batch.number > played);
    }

    pub fn is_all_played(&self) -> bool {
        self.pending.is_empty() && self.fresh.is_empty() && self.unplayed.is_empty()
    }

    pub fn send(&mut self, link: &Link) {
        let tick = self.tick;
        for batch in self.fresh.drain(..) {
            link.send(Up::Input(Input { tick, batches: vec![batch.clone()] }).frame());
            self.unplayed.push_back(batch);
        }
        let wait = if self.unplayed.is_empty() { HEARTBEAT_TICKS } else { 1 };
        if self.last_sent.is_none_or(|last| tick >= last + wait) {
            let batches = self.unplayed.iter().rev().take(REPEATED).cloned().collect();
            let frame = Some(Up::Input(Input { tick, batches }).frame()).filter(|frame| frame.len() <= LARGEST_REPEAT);
            link.send_unreliably(frame.unwrap_or_else(|| Up::Input(Input { tick, batches: Vec::new() }).frame()));
            self.last_sent = Some(tick);
        }
    }
}
