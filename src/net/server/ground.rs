//! Sends a client the edited chunks around it. It works out the others from the seed.

use std::collections::HashMap;

use bevy::{math::DVec3, prelude::*};

use crate::{
    net::wire::{Down, squeeze},
    view::{Chunk, Terrain, cell_at, chunk_of},
};

/// In chunks, along each axis.
const RANGE: i32 = 9;
const CHUNKS_A_SNAPSHOT: usize = 12;

#[derive(Default)]
pub(super) struct KnownGround {
    sent: HashMap<IVec3, Chunk>,
    /// The terrain and the player's chunk when nothing was left to send.
    settled: Option<(Terrain, IVec3)>,
}

/// The changes that have been packed in this snapshot, since most clients need the same ones.
#[derive(Default)]
pub(super) struct Patches(HashMap<IVec3, (Chunk, Vec<u8>)>);

impl KnownGround {
    /// Whether nothing was left to send at the last look.
    pub fn is_whole(&self) -> bool {
        self.settled.is_some()
    }

    /// Nearest first.
    pub fn catch_up(&mut self, terrain: &Terrain, place: DVec3, patches: &mut Patches, send: impl Fn(Down)) {
        let here = chunk_of(cell_at(place));
        if self.settled.as_ref().is_some_and(|(then, there)| *there == here && then.shares_edits_with(terrain)) {
            return;
        }
        let near = terrain.edited_chunks().filter(|(at, _)| (at - here).abs().max_element() <= RANGE);
        let mut stale: Vec<_> =
            near.filter(|(at, chunk)| !self.sent.get(at).is_some_and(|sent| sent.is_same(chunk))).collect();
        stale.sort_by_key(|(at, _)| at.distance_squared(here));
        for &(at, chunk) in stale.iter().take(CHUNKS_A_SNAPSHOT) {
            let before = self.sent.insert(at, chunk.clone()).unwrap_or_else(|| terrain.first_chunk(at));
            send(Down::Blocks(at, patches.between(at, before, chunk)));
        }
        self.settled = (stale.len() <= CHUNKS_A_SNAPSHOT).then(|| (terrain.clone(), here));
    }
}

impl Patches {
    fn between(&mut self, at: IVec3, before: Chunk, now: &Chunk) -> Vec<u8> {
        if let Some((_, patch)) = self.0.get(&at).filter(|(from, _)| from.is_same(&before)) {
            return patch.clone();
        }
        let changes =
            before.to_cells().into_iter().zip(now.to_cells()).flat_map(|(old, new)| (old.0 ^ new.0).to_le_bytes());
        let patch = squeeze(&changes.collect::<Vec<_>>());
        self.0.insert(at, (before, patch.clone()));
        patch
    }
}
