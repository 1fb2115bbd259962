//! Finds where two snapshots of the terrain differ.

use bevy::prelude::*;

use crate::view::{CHUNK, Terrain, cells_in};

/// The box around the cells that differ, for each chunk in which any do.
pub fn changed_boxes(old: &Terrain, new: &Terrain) -> Vec<(IVec3, IVec3)> {
    if old.shares_edits_with(new) {
        return Vec::new();
    }
    let mut edited: Vec<_> = old.edited_chunks().chain(new.edited_chunks()).map(|(at, _)| at).collect();
    edited.sort_by_key(IVec3::to_array);
    edited.dedup();
    let changed = edited
        .into_iter()
        .map(|at| (at * CHUNK, old.chunk(at), new.chunk(at)))
        .filter(|(_, old, new)| !old.is_same(new));
    let boxes = changed.filter_map(|(low, old, new)| {
        let cells = cells_in(low, low + (CHUNK - 1)).filter(|&cell| old.get(cell) != new.get(cell));
        cells.map(|cell| (cell, cell)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    });
    boxes.collect()
}
