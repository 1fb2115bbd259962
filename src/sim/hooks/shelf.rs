//! A sorted map of strings whose copies share their pages, so that a save can take one without reading it.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Deserialize, Serialize, Serializer};

use super::bytes::Bytes;

/// A page with more entries is split in two.
const PAGE_ENTRIES: usize = 256;
/// What an entry counts as beside its key and its value.
const ENTRY_BYTES: usize = 32;

type Entry = (Bytes, Bytes);

/// After a copy, the first change copies the list of pages, and the first change to a page copies that page.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(from = "BTreeMap<Bytes, Bytes>")]
pub(super) struct Shelf {
    /// In order of key. None is empty.
    pages: Arc<Vec<Arc<Vec<Entry>>>>,
    size: usize,
}

pub(super) fn entry_size(key: &[u8], value: &[u8]) -> usize {
    key.len() + value.len() + ENTRY_BYTES
}

fn position(page: &[Entry], key: &[u8]) -> Result<usize, usize> {
    page.binary_search_by(|(own, _)| own[..].cmp(key))
}

impl Shelf {
    /// The sum of every [`entry_size`].
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn get(&self, key: &[u8]) -> Option<&Bytes> {
        let page = self.pages.get(self.page_of(key))?;
        position(page, key).ok().map(|at| &page[at].1)
    }

    /// In order, the rest of each key that starts with the prefix.
    pub fn keys<'a>(&'a self, prefix: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        let entries = self.pages[self.page_of(prefix)..].iter().flat_map(|page| page.iter());
        let keys = entries.map(|(key, _)| &key[..]);
        keys.skip_while(move |&key| key < prefix).map_while(move |key| key.strip_prefix(prefix))
    }

    pub fn insert(&mut self, key: Bytes, value: Bytes) {
        self.size += entry_size(&key, &value);
        let index = self.page_of(&key);
        let pages = Arc::make_mut(&mut self.pages);
        if pages.is_empty() {
            pages.push(Arc::default());
        }
        let page = Arc::make_mut(&mut pages[index]);
        match position(page, &key) {
            Ok(at) => {
                self.size -= entry_size(&key, &page[at].1);
                page[at].1 = value;
            }
            Err(at) => page.insert(at, (key, value)),
        }
        if page.len() > PAGE_ENTRIES {
            let upper = page.split_off(PAGE_ENTRIES / 2);
            page.shrink_to_fit();
            pages.insert(index + 1, Arc::new(upper));
        }
    }

    pub fn remove(&mut self, key: &[u8]) {
        let index = self.page_of(key);
        let Some(at) = self.pages.get(index).and_then(|page| position(page, key).ok()) else { return };
        let pages = Arc::make_mut(&mut self.pages);
        let (_, value) = Arc::make_mut(&mut pages[index]).remove(at);
        self.size -= entry_size(key, &value);
        if pages[index].is_empty() {
            pages.remove(index);
        }
    }

    /// The page that has the key, or would have it.
    fn page_of(&self, key: &[u8]) -> usize {
        self.pages.partition_point(|page| page[0].0[..] <= *key).saturating_sub(1)
    }
}

impl From<BTreeMap<Bytes, Bytes>> for Shelf {
    fn from(entries: BTreeMap<Bytes, Bytes>) -> Self {
        let mut shelf = Self::default();
        for (key, value) in entries {
            shelf.insert(key, value);
        }
        shelf
    }
}

impl Serialize for Shelf {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.pages.iter().flat_map(|page| page.iter());
        serializer.collect_map(entries.map(|entry| (&entry.0, &entry.1)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numeral(number: usize) -> Bytes {
        number.to_string().as_bytes().into()
    }

    /// Each of the first 10,000 numbers is its own value. They go in out of order.
    fn numerals() -> Shelf {
        let mut shelf = Shelf::default();
        for number in (0..10_000).map(|step| step * 7919 % 10_000) {
            shelf.insert(numeral(number), numeral(number));
        }
        shelf
    }

    #[test]
    fn keys_are_found_by_prefix_across_pages_and_after_removals() {
        let mut shelf = numerals();
        assert_eq!(shelf.keys(b"7").count(), 1111);
        assert!(shelf.keys(b"").is_sorted());
        for number in 10..10_000 {
            shelf.remove(&numeral(number));
        }
        shelf.insert(numeral(3), numeral(4));
        assert_eq!((shelf.get(b"3"), shelf.get(b"30")), (Some(&numeral(4)), None));
        assert_eq!((shelf.keys(b"").count(), shelf.size()), (10, 10 * (2 + ENTRY_BYTES)));
    }

    #[test]
    fn a_change_leaves_an_earlier_copy_as_it_was_and_copies_one_page() {
        let mut shelf = numerals();
        let saved = shelf.clone();
        assert!(Arc::ptr_eq(&shelf.pages, &saved.pages));

        shelf.insert(numeral(5000), numeral(0));
        let copied = shelf.pages.iter().zip(saved.pages.iter()).filter(|(now, then)| !Arc::ptr_eq(now, then));
        assert_eq!(copied.count(), 1);
        assert!(saved.pages.len() >= 10_000 / PAGE_ENTRIES);
        assert_eq!(saved.get(b"5000"), Some(&numeral(5000)));
    }

    #[test]
    fn every_byte_outlasts_json() {
        let all: Vec<u8> = (0..=u8::MAX).collect();
        let shelf = Shelf::from(BTreeMap::from([(Bytes::from(&all[..]), Bytes::from(&all[1..]))]));
        let again: Shelf = serde_json::from_str(&serde_json::to_string(&shelf).unwrap()).unwrap();
        assert_eq!(again.get(&all), Some(&Bytes::from(&all[1..])));
        assert_eq!(again.size(), 256 + 255 + ENTRY_BYTES);
    }
}
