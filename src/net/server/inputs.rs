//! Plays a client's batches of cues in order, as far apart as the client gave them.
//!
//! Each is due at its own tick plus an offset. The offset grows at once when one comes late, and shrinks when all have
//! been early for a while. So on a steady line the server takes the very steps that the client predicted.

use std::collections::BTreeMap;

use crate::{
    net::wire::{Batch, Input, Malformed},
    view::Tick,
};

/// Batches that may wait: four seconds' worth.
const MOST_WAITING: u32 = 240;
const MOST_CUES: usize = 256;
/// Ticks of room for one that is a little later than the rest, and how long the offset is watched before it shrinks.
const MARGIN: i64 = 1;
const PATIENCE: u64 = 90;

#[derive(Debug, Default)]
pub(super) struct Inputs {
    waiting: BTreeMap<u32, Batch>,
    pub played: u32,
    newest_tick: u32,
    offset: Option<i64>,
    /// Since when the lateness has been watched, and the worst so far.
    watch: Option<(Tick, i64)>,
}

impl Inputs {
    pub fn receive(&mut self, input: Input, now: Tick) -> Result<(), Malformed> {
        let mut oldest_news = (input.tick > self.newest_tick).then_some(input.tick);
        self.newest_tick = self.newest_tick.max(input.tick);
        for batch in input.batches {
            if batch.tick > input.tick || batch.cues.len() > MOST_CUES {
                return Err(Malformed);
            }
            if batch.number <= self.played || self.waiting.contains_key(&batch.number) {
                continue;
            }
            if batch.number - self.played > MOST_WAITING {
                return Err(Malformed);
            }
            oldest_news = Some(oldest_news.map_or(batch.tick, |tick| tick.min(batch.tick)));
            self.waiting.insert(batch.number, batch);
        }
        if let Some(tick) = oldest_news {
            self.note_lateness(now.0 as i64 - i64::from(tick), now);
        }
        Ok(())
    }

    fn note_lateness(&mut self, lateness: i64, now: Tick) {
        let offset = self.offset.get_or_insert(lateness + MARGIN);
        if *offset < lateness {
            *offset = lateness + MARGIN;
        }
        let (since, worst) = self.watch.get_or_insert((now, lateness));
        *worst = lateness.max(*worst);
        if now.0 >= since.0 + PATIENCE {
            // One tick of slack is not worth the stumble.
            if *offset > *worst + MARGIN + 1 {
                *offset = *worst + MARGIN;
            }
            self.watch = None;
        }
    }

    /// The client's tick that the server's tick which starts at `now` stands for.
    pub fn client_tick(&self, now: Tick) -> Option<u32> {
        (now.0 as i64 - self.offset?).try_into().ok()
    }

    pub fn next_due(&mut self, now: Tick) -> Option<Batch> {
        let (number, tick) = (self.played.checked_add(1)?, self.client_tick(now)?);
        self.waiting.get(&number).filter(|batch| batch.tick <= tick)?;
        self.played = number;
        self.waiting.remove(&number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_are_played_once_in_order_and_as_far_apart_as_they_were_given() {
        let batch = |number, tick| Batch { number, tick, seen: Tick(0), cues: Vec::new() };
        let (mut inputs, mut played) = (Inputs::default(), Vec::new());
        for now in 100..130 {
            let (tick, batches) = match now {
                100 => (1, vec![batch(1, 1)]),
                // The third overtakes the second, and both come again.
                104 => (9, vec![batch(3, 9)]),
                105 | 112 => (9, vec![batch(2, 6), batch(3, 9)]),
                _ => (0, Vec::new()),
            };
            inputs.receive(Input { tick, batches }, Tick(now)).unwrap();
            played.extend(std::iter::from_fn(|| inputs.next_due(Tick(now))).map(|batch| (batch.number, now)));
        }
        assert_eq!(played, [(1, 101), (2, 106), (3, 109)]);
    }
}
