//! A record is JSON, compressed with LZ4.

use serde::{Serialize, de::DeserializeOwned};

use super::error::Damage;

pub(super) fn pack(value: &impl Serialize) -> serde_json::Result<Vec<u8>> {
    Ok(lz4_flex::compress_prepend_size(&serde_json::to_vec(value)?))
}

pub(super) fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Damage> {
    let (size, _) = lz4_flex::block::uncompressed_size(bytes).map_err(Damage::unreadable)?;
    // LZ4 cannot shrink anything further than this, so a greater size is damage and is not allocated.
    if size / 256 > bytes.len() {
        return Err(Damage::ImpossibleSize);
    }
    let json = lz4_flex::decompress_size_prepended(bytes).map_err(Damage::unreadable)?;
    serde_json::from_slice(&json).map_err(Damage::unreadable)
}
