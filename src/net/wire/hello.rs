//! The first thing that a client says, once it knows the server's certificate.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::{
    errors::Denial,
    packing::{decode, encode},
};

/// It rises with every change to what is sent. A hello's first four bytes are this number in every version.
const PROTOCOL: u32 = 3;
const LONGEST_NAME: usize = 20;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Hello {
    pub name: String,
    /// The client's key for this one server.
    pub key: [u8; 32],
    pub password: Option<String>,
    pub admin_code: Option<String>,
}

impl Hello {
    pub fn to_bytes(&self) -> Vec<u8> {
        encode(self, PROTOCOL.to_le_bytes().into())
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Denial> {
        let (version, rest) = bytes.split_first_chunk().ok_or(Denial::Garbled)?;
        match u32::from_le_bytes(*version) {
            PROTOCOL => decode(rest).map_err(|_| Denial::Garbled),
            client => Err(Denial::Version { server: PROTOCOL, client }),
        }
    }
}

#[derive(Error, Debug, Clone, PartialEq)]
#[error("A name is 1 to {LONGEST_NAME} letters, digits, - or _.")]
pub struct BadPlayerName;

/// Letters are those of ASCII, so that no two names look alike. Many mods take `singleplayer` for an admin.
pub fn check_name(name: &str) -> Result<(), BadPlayerName> {
    let is_plain = name.bytes().all(|letter| letter.is_ascii_alphanumeric() || b"-_".contains(&letter));
    let fits = is_plain && (1..=LONGEST_NAME).contains(&name.len()) && !name.eq_ignore_ascii_case("singleplayer");
    fits.then_some(()).ok_or(BadPlayerName)
}
