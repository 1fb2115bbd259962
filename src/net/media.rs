//! Mods' textures, sounds and translations: what a server offers, and the cache that a client keeps them in.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Arc,
    time::SystemTime,
};

use bevy::log::warn;
use ring::digest::{SHA256, digest};
use serde::{Deserialize, Serialize};

use crate::data::{content::Content, folders, limits, text::Location};

const EXTENSIONS: [&str; 3] = ["png", "ogg", "tr"];
const NAME_BYTES: usize = 128;
const MOST_FILES: usize = 4096;
const TOTAL_BYTES: u64 = 48 << 20;
/// What the cache holds, of all servers together.
const CACHE_BYTES: u64 = 256 << 20;
/// A smaller file counts as this much in the cache, which bounds their number too.
const LEAST_ROOM: u64 = 4096;

/// It never quotes the sender.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum BadMedia {
    #[error("the server's textures and sounds are more than the limit")]
    TooLarge,
    #[error("the server offers a file that is no texture, sound or translation")]
    Name,
    #[error("the server sent a file that is not the one it offered")]
    Unexpected,
    #[error("the server's textures and sounds cannot be stored: {0}")]
    Unwritable(String),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Offer {
    name: String,
    size: u32,
    sha256: [u8; 32],
}

impl Offer {
    fn of(name: &str, bytes: &[u8]) -> Self {
        let sha256 = digest(&SHA256, bytes).as_ref().try_into().expect("a SHA-256 has 32 bytes");
        Self { name: name.to_owned(), size: bytes.len() as u32, sha256 }
    }

    fn describes(&self, bytes: &[u8]) -> bool {
        bytes.len() == self.size as usize && digest(&SHA256, bytes).as_ref() == self.sha256.as_slice()
    }

    /// No part of it is the server's own text.
    fn cache_name(&self) -> Result<String, BadMedia> {
        let extension = extension(&self.name).ok_or(BadMedia::Name)?;
        Ok(format!("{}.{extension}", self.sha256.map(|byte| format!("{byte:02x}")).concat()))
    }
}

/// None for a name that is not sent.
fn extension(name: &str) -> Option<&'static str> {
    let is_plain = name.len() <= NAME_BYTES && !name.contains(char::is_control) && !name.contains(['/', '\\']);
    EXTENSIONS.into_iter().find(|extension| is_plain && folders::has_extension(Path::new(name), extension))
}

/// A server's files, read once.
#[derive(Default)]
pub(super) struct Catalogue {
    offers: Vec<Offer>,
    contents: Vec<Arc<[u8]>>,
}

impl Catalogue {
    /// A file that cannot be read, or that a client would refuse, is left out.
    pub fn of(content: &Content) -> Self {
        let mut catalogue = Self::default();
        let (mut room, mut left_out) = (TOTAL_BYTES, 0);
        for (name, path) in content.media.iter().filter(|(name, _)| extension(name).is_some()) {
            match Location::Disk(path.clone()).bytes(room.min(limits::MEDIA_BYTES)) {
                Ok(bytes) if catalogue.offers.len() < MOST_FILES => {
                    room -= bytes.len() as u64;
                    catalogue.offers.push(Offer::of(name, &bytes));
                    catalogue.contents.push(bytes.into());
                }
                _ => left_out += 1,
            }
        }
        if left_out > 0 {
            warn!("{left_out} of the mods' files cannot be read or are past the limits, and are not sent");
        }
        catalogue
    }

    pub fn offers(&self) -> &[Offer] {
        &self.offers
    }

    pub fn bytes(&self, index: u32) -> Option<Arc<[u8]>> {
        self.contents.get(index as usize).cloned()
    }
}

/// A client's way from a server's offers to files in its cache.
pub(super) struct Download {
    cache: PathBuf,
    files: Arc<BTreeMap<String, PathBuf>>,
    /// By index among the offers.
    missing: BTreeMap<u32, (Offer, PathBuf)>,
}

impl Download {
    pub fn begin(offers: Vec<Offer>) -> Result<Self, BadMedia> {
        Self::begin_in(folders::own_data().join("media-cache"), offers)
    }

    fn begin_in(cache: PathBuf, offers: Vec<Offer>) -> Result<Self, BadMedia> {
        let sizes = || offers.iter().map(|offer| u64::from(offer.size));
        let is_oversized = sizes().any(|size| size > limits::MEDIA_BYTES);
        if offers.len() > MOST_FILES || is_oversized || sizes().sum::<u64>() > TOTAL_BYTES {
            return Err(BadMedia::TooLarge);
        }
        let needed: u64 = sizes().map(|size| size.max(LEAST_ROOM)).sum();
        let (mut files, mut missing) = (BTreeMap::new(), BTreeMap::new());
        for (index, offer) in (0..).zip(offers) {
            let path = cache.join(offer.cache_name()?);
            if files.insert(offer.name.clone(), path.clone()).is_some() {
                return Err(BadMedia::Name);
            }
            if !reuse(&path, &offer) {
                missing.insert(index, (offer, path));
            }
        }
        if !missing.is_empty() {
            evict(&cache, &files.values().collect(), CACHE_BYTES - needed);
        }
        Ok(Self { cache, files: Arc::new(files), missing })
    }

    /// The offers that are not in the cache.
    pub fn wanted(&self) -> Vec<u32> {
        self.missing.keys().copied().collect()
    }

    pub fn receive(&mut self, index: u32, bytes: &[u8]) -> Result<(), BadMedia> {
        let expected = self.missing.get(&index).filter(|(offer, _)| offer.describes(bytes));
        let (_, path) = expected.ok_or(BadMedia::Unexpected)?;
        store(&self.cache, path, bytes).map_err(|cause| BadMedia::Unwritable(cause.to_string()))?;
        self.missing.remove(&index);
        Ok(())
    }

    pub fn is_complete(&self) -> bool {
        self.missing.is_empty()
    }

    /// As `Content::media` holds them.
    pub fn files(&self) -> Arc<BTreeMap<String, PathBuf>> {
        self.files.clone()
    }
}

/// Whether the cache has the file, unharmed. If so, it is marked as just used.
fn reuse(path: &Path, offer: &Offer) -> bool {
    let is_whole = Location::Disk(path.to_owned()).bytes(offer.size.into()).is_ok_and(|bytes| offer.describes(&bytes));
    if is_whole {
        fs::File::options().write(true).open(path).and_then(|file| file.set_modified(SystemTime::now())).ok();
    }
    is_whole
}

/// It does not wait for the disk: a file that a power cut damages fails its hash, and is fetched again.
fn store(cache: &Path, path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(cache)?;
    let mut draft = tempfile::NamedTempFile::new_in(cache)?;
    draft.write_all(bytes)?;
    draft.persist(path)?;
    Ok(())
}

/// Of the files that are not in use, keeps the most recently used that fit in `room` bytes.
fn evict(cache: &Path, in_use: &BTreeSet<&PathBuf>, room: u64) {
    let describe = |entry: fs::DirEntry| {
        let about = entry.metadata().ok()?;
        Some((about.modified().ok()?, about.len().max(LEAST_ROOM), entry.path()))
    };
    let Ok(entries) = fs::read_dir(cache) else { return };
    let mut others: Vec<_> = entries.flatten().filter_map(describe).collect();
    others.retain(|(.., path)| !in_use.contains(path));
    others.sort();
    let mut taken = 0;
    for (_, size, path) in others.into_iter().rev() {
        taken += size;
        if taken > room {
            fs::remove_file(path).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_file_is_fetched_once_and_again_if_the_cache_is_damaged() {
        let folder = tempfile::tempdir().unwrap();
        let mut media = BTreeMap::new();
        for name in ["a.png", "b.ogg", "init.lua"] {
            fs::write(folder.path().join(name), name).unwrap();
            media.insert(name.to_owned(), folder.path().join(name));
        }
        let catalogue = Catalogue::of(&Content { media: Arc::new(media), ..Content::default() });
        let begin = || Download::begin_in(folder.path().join("cache"), catalogue.offers().to_vec()).unwrap();

        let mut download = begin();
        assert_eq!(download.wanted(), [0, 1]);
        assert_eq!(download.receive(0, b"b.png"), Err(BadMedia::Unexpected));
        assert_eq!(download.receive(2, b"init.lua"), Err(BadMedia::Unexpected));
        for index in download.wanted() {
            assert!(!download.is_complete());
            download.receive(index, &catalogue.bytes(index).unwrap()).unwrap();
        }
        assert_eq!(fs::read(&download.files()["b.ogg"]).unwrap(), b"b.ogg");
        assert!(download.is_complete() && begin().is_complete());

        fs::write(&download.files()["b.ogg"], "wrong").unwrap();
        assert_eq!(begin().wanted(), [1]);
    }

    #[test]
    fn offers_past_a_limit_or_with_a_path_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let refusal = |offers| Download::begin_in(folder.path().to_owned(), offers).err();
        for name in ["../a.png", "a\\b.png", "a.exe", "a\n.png", ""] {
            assert_eq!(refusal(vec![Offer::of(name, b"")]), Some(BadMedia::Name), "{name}");
        }
        let largest = limits::MEDIA_BYTES as u32;
        for (count, size) in [(MOST_FILES + 1, 1), (1, largest + 1), (7, largest)] {
            let offers = (0..count).map(|number| Offer { size, ..Offer::of(&format!("{number}.png"), b"") });
            assert_eq!(refusal(offers.collect()), Some(BadMedia::TooLarge));
        }
    }

    #[test]
    fn a_full_cache_loses_the_oldest_file_that_is_not_in_use() {
        let folder = tempfile::tempdir().unwrap();
        let paths = [1_u64, 2, 3].map(|day| {
            let path = folder.path().join(format!("{day}.png"));
            let used = SystemTime::UNIX_EPOCH + Duration::from_secs(day * 86_400);
            fs::File::create(&path).unwrap().set_modified(used).unwrap();
            path
        });
        evict(folder.path(), &BTreeSet::from([&paths[0]]), LEAST_ROOM);
        assert_eq!(paths.map(|path| path.exists()), [true, false, true]);
    }
}
