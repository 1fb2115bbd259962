//! Chunks as they are saved. Each names its own blocks, so ids may change between runs, and a block
//! whose mod is gone keeps its name.

use std::sync::Arc;

use bevy::math::IVec3;

use super::{error::Damage, state::Beginning};
use crate::{
    data::content::{BlockId, Blocks},
    sim::world::{Chunk, Terrain},
};

/// LZ4 of: a JSON list of block names, a line feed, and each cell's index in that list as two bytes, low first.
pub(super) fn encode(chunk: &Chunk, blocks: &Blocks) -> Vec<u8> {
    let cells = chunk.to_cells();
    let mut used = cells.clone();
    used.sort_unstable();
    used.dedup();
    let names: Vec<_> = used.iter().map(|&block| &*blocks[block].name).collect();
    let mut bytes = format!("{}\n", serde_json::Value::from(names)).into_bytes();
    bytes.extend(cells.iter().flat_map(|block| (used.partition_point(|other| other < block) as u16).to_le_bytes()));
    lz4_flex::compress_prepend_size(&bytes)
}

fn decode(bytes: &[u8], blocks: &mut Blocks) -> Option<Chunk> {
    let bytes = lz4_flex::decompress_size_prepended(bytes).ok()?;
    let (names, cells) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n')? + 1);
    let names: Vec<String> = serde_json::from_slice(names).ok()?;
    let used: Vec<BlockId> = names.iter().map(|name| blocks.id_or_placeholder(name).ok()).collect::<Option<_>>()?;
    let cells = cells.as_chunks().0.iter().map(|&index| used.get(usize::from(u16::from_le_bytes(index))).copied());
    Chunk::of(cells.collect::<Option<_>>()?)
}

pub(super) fn restore(
    beginning: Beginning,
    saved: Vec<(IVec3, Vec<u8>)>,
    mut blocks: Blocks,
) -> Result<Terrain, Damage> {
    for fill in &beginning.fills {
        blocks.id_or_placeholder(&fill.block)?;
    }
    let mut chunks = Vec::new();
    for (at, bytes) in saved {
        chunks.push((at, decode(&bytes, &mut blocks).ok_or(Damage::Chunk(at))?));
    }
    let mut terrain = Terrain::new(beginning.landscape, &beginning.fills, Arc::new(blocks));
    chunks.into_iter().for_each(|(at, chunk)| terrain.restore_chunk(at, chunk));
    Ok(terrain)
}
