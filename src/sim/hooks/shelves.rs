//! The strings that mods keep, within limits. Each mod's storage is a shelf, and nodes and players have one each.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::{
    bytes::Bytes,
    shelf::{Shelf, entry_size},
};
use crate::data::Name;

const SHELF_BYTES: usize = 64 << 20;
const ALL_BYTES: usize = 256 << 20;

#[derive(Error, Debug, PartialEq)]
pub enum NoRoom {
    #[error("this write would pass the limit of {most} bytes that a world keeps for {shelf}")]
    OnShelf { most: usize, shelf: Name },
    #[error("this write would pass the limit of {most} bytes that a world keeps for all mods together")]
    InWorld { most: usize },
}

/// A key, and its new value. With none, it is removed.
pub type Change = (Bytes, Option<Bytes>);

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Shelves(BTreeMap<Name, Shelf>);

impl Shelves {
    pub fn is_empty(&self) -> bool {
        self.size() == 0
    }

    pub fn get(&self, shelf: &str, key: &[u8]) -> Option<&Bytes> {
        self.0.get(shelf)?.get(key)
    }

    /// In order, the rest of each key that starts with the prefix.
    pub fn keys(&self, shelf: &str, prefix: &[u8]) -> Vec<Bytes> {
        self.0.get(shelf).into_iter().flat_map(|own| own.keys(prefix)).map(Bytes::from).collect()
    }

    /// Makes all of the changes or none. Those that take no more room than they free are never refused.
    pub fn change(&mut self, shelf: &str, changes: Vec<Change>) -> Result<(), NoRoom> {
        let freed: usize = changes.iter().filter_map(|(key, _)| Some(entry_size(key, self.get(shelf, key)?))).sum();
        let taken: usize = changes.iter().filter_map(|(key, value)| Some(entry_size(key, value.as_ref()?))).sum();
        if taken > freed {
            self.allow_growth(shelf, taken - freed)?;
        }
        self.change_without_limit(shelf, changes);
        Ok(())
    }

    pub fn change_without_limit(&mut self, shelf: &str, changes: Vec<Change>) {
        let shelf = self.0.entry(shelf.into()).or_default();
        for (key, value) in changes {
            match value {
                Some(value) => shelf.insert(key, value),
                None => shelf.remove(&key),
            }
        }
    }

    fn size(&self) -> usize {
        self.0.values().map(Shelf::size).sum()
    }

    fn allow_growth(&self, shelf: &str, growth: usize) -> Result<(), NoRoom> {
        if self.0.get(shelf).map_or(0, Shelf::size) + growth > SHELF_BYTES {
            Err(NoRoom::OnShelf { most: SHELF_BYTES, shelf: shelf.into() })
        } else if self.size() + growth > ALL_BYTES {
            Err(NoRoom::InWorld { most: ALL_BYTES })
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn putting(key: &str, value: &Bytes) -> Change {
        (key.as_bytes().into(), Some(value.clone()))
    }

    fn zeros(count: usize) -> Bytes {
        vec![0_u8; count].as_slice().into()
    }

    #[test]
    fn all_shelves_share_one_limit() {
        let (mut shelves, fifth) = (Shelves::default(), zeros(ALL_BYTES / 5));
        for shelf in ["a", "b", "c", "d"] {
            assert_eq!(shelves.change(shelf, vec![putting("key", &fifth)]), Ok(()));
        }
        assert_eq!(shelves.change("e", vec![putting("key", &fifth)]), Err(NoRoom::InWorld { most: ALL_BYTES }));
    }

    #[test]
    fn a_shelf_that_is_past_its_limit_can_shrink_but_not_grow() {
        let (mut shelves, half) = (Shelves::default(), zeros(SHELF_BYTES / 2));
        shelves.change_without_limit("old", ["a", "b", "c"].map(|key| putting(key, &half)).into());
        assert_eq!(shelves.change("old", vec![putting("a", &zeros(1))]), Ok(()));
        assert!(shelves.change("old", vec![putting("a", &zeros(2))]).is_err());
        assert_eq!(shelves.get("old", b"a"), Some(&zeros(1)));
    }
}
