//! What goes wrong with a saved world.

use std::{fmt::Display, path::PathBuf};

use bevy::math::IVec3;
use thiserror::Error;

use crate::data::{Name, content::TooManyBlocks, folders::BadName};

#[derive(Error, Debug, Clone, PartialEq)]
pub enum SaveError {
    #[error("--world: {0}")]
    Name(#[from] BadName),
    #[error("{}: the world `{name}` {fault}", path.display())]
    World { path: PathBuf, name: String, fault: Fault },
    #[error("the world could not be saved; its last good save stays")]
    WriterFailed,
}

/// A cause is the system's or the database's own words.
#[derive(Error, Debug, Clone, PartialEq)]
pub enum Fault {
    #[error("cannot be opened: {cause}")]
    Unopened { cause: String },
    #[error("cannot be read: {cause}")]
    Unread { cause: String },
    #[error("cannot be made: {cause}")]
    Unmade { cause: String },
    #[error("could not be saved, and its last good save stays: {cause}")]
    Unsaved { cause: String },
    #[error("is open in another running game")]
    InUse,
    #[error("was saved by a newer version of the game, in format {format}; this one reads up to {known}")]
    Newer { format: u32, known: u32 },
    #[error("is damaged and has been left as it is: {0}")]
    Damaged(Damage),
}

#[derive(Error, Debug, Clone, PartialEq)]
pub enum Damage {
    #[error("the file is empty")]
    Empty,
    #[error("its structure is broken")]
    Structure,
    #[error("it has no {0}")]
    Missing(&'static str),
    #[error("a record claims an impossible size")]
    ImpossibleSize,
    #[error("it is of format {0}, which is newer than this version of the game")]
    Newer(u32),
    #[error("chunk {0} cannot be read")]
    Chunk(IVec3),
    #[error("the prop {0} has no pattern")]
    NoPattern(Name),
    #[error("an inventory has the wrong number of slots")]
    Slots,
    #[error(transparent)]
    Blocks(#[from] TooManyBlocks),
    /// In the words of the database, or of a decoder.
    #[error("{0}")]
    Unreadable(String),
}

impl Damage {
    pub(super) fn unreadable(cause: impl Display) -> Self {
        Self::Unreadable(cause.to_string())
    }
}
