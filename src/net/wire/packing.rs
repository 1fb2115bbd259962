//! Values to bytes and back. Nothing here trusts a size that the bytes claim.

use std::marker::PhantomData;

use bevy_replicon::postcard;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// The most that packed JSON may unpack to, in bytes.
const LARGEST_JSON: usize = 8 << 20;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Malformed;

/// The first byte of every frame after the hello.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Channel {
    /// Down, replicon's reliable updates. Up, its acknowledgements.
    Updates = 0,
    Mutations = 1,
    /// An `Up` or a `Down`.
    Own = 2,
}

impl Channel {
    pub fn of(frame: &[u8]) -> Result<Self, Malformed> {
        let first = frame.first().ok_or(Malformed)?;
        [Self::Updates, Self::Mutations, Self::Own].get(usize::from(*first)).copied().ok_or(Malformed)
    }
}

/// Adds the value to the end of `start`.
pub fn encode(value: &impl Serialize, start: Vec<u8>) -> Vec<u8> {
    postcard::to_extend(value, start).expect("every message has a known length, and a vector takes any")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Malformed> {
    match postcard::take_from_bytes(bytes) {
        Ok((value, [])) => Ok(value),
        _ => Err(Malformed),
    }
}

pub fn squeeze(bytes: &[u8]) -> Vec<u8> {
    lz4_flex::compress_prepend_size(bytes)
}

pub fn unsqueeze(bytes: &[u8], largest: usize) -> Result<Vec<u8>, Malformed> {
    match lz4_flex::block::uncompressed_size(bytes) {
        Ok((size, rest)) if size <= largest => lz4_flex::decompress(rest, size).map_err(|_| Malformed),
        _ => Err(Malformed),
    }
}

/// A value as compressed JSON, for one whose fields may be left out. JSON has no NaN or infinity either.
#[derive(Debug, Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Packed<T>(Vec<u8>, PhantomData<fn() -> T>);

impl<T: DeserializeOwned> Packed<T> {
    /// `value` must be spelt as a `T` is.
    pub fn of(value: &impl Serialize) -> Self {
        Self(squeeze(&serde_json::to_vec(value).unwrap_or_default()), PhantomData)
    }

    pub fn open(&self) -> Result<T, Malformed> {
        serde_json::from_slice(&unsqueeze(&self.0, LARGEST_JSON)?).map_err(|_| Malformed)
    }
}
