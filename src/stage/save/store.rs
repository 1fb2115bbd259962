//! A world's file: a redb database with a version, how the world began, its state and its edited chunks.

use std::{
    collections::HashMap,
    error::Error,
    fs::{self, File, TryLockError},
    io::{self, Read},
    path::{Path, PathBuf},
};

use bevy::math::IVec3;
use redb::{Database, ReadableDatabase, ReadableTable, StorageBackend, TableDefinition, backends::InMemoryBackend};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    Snapshot, chunks,
    state::{Beginning, State},
};
use crate::{
    data::{folders, panics::quietly, settings::SettingChanges},
    sim::world::{Chunk, Terrain},
};

/// The format that this game writes. It reads this one and every one before it.
const FORMAT: u32 = 1;
const EXTENSION: &str = "redb";

const VERSION: TableDefinition<(), u32> = TableDefinition::new("version");
/// JSON, compressed with LZ4.
const RECORDS: TableDefinition<&str, &[u8]> = TableDefinition::new("records");
const CHUNKS: TableDefinition<[i32; 3], &[u8]> = TableDefinition::new("chunks");

type Fallible<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// A world that has been read and locked, but not yet written to.
pub struct Opened {
    name: String,
    path: PathBuf,
    file: Option<File>,
    pub(super) saved: Option<Saved>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Saved {
    pub beginning: Beginning,
    pub state: State,
    pub chunks: Vec<(IVec3, Vec<u8>)>,
}

enum Reading {
    Whole(Box<Saved>),
    Newer(u32),
}

impl Opened {
    pub fn open(name: &str) -> Result<Self, String> {
        let path = folder().join(folders::file_name(name, EXTENSION).map_err(|cause| format!("--world: {cause}"))?);
        let mut opened = Self { name: name.to_owned(), path, file: None, saved: None };
        let mut file = match File::options().read(true).write(true).open(&opened.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(opened),
            file => file.map_err(|error| opened.problem(format!("cannot be opened: {error}")))?,
        };
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            return Err(opened.problem("is open in another running game"));
        }
        // It is read through a copy, because opening a database writes to it, and one that is refused must not change.
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(|error| opened.problem(format!("cannot be read: {error}")))?;
        // redb asserts, and does not return an error, on some kinds of damage.
        let reading = quietly(|| read(&bytes)).unwrap_or_else(|_| Err("its structure is broken".into()));
        match reading.map_err(|cause| opened.damaged(cause))? {
            Reading::Whole(saved) => (opened.file, opened.saved) = (Some(file), Some(*saved)),
            Reading::Newer(format) => {
                return Err(opened.problem(format!(
                    "was saved by a newer version of the game, in format {format}; this one reads up to {FORMAT}"
                )));
            }
        }
        Ok(opened)
    }

    /// The settings of the scene that the world was made from.
    pub fn settings(&self) -> Option<&SettingChanges> {
        self.saved.as_ref().map(|saved| &saved.beginning.settings)
    }

    pub fn baggage(&self) -> &str {
        self.saved.as_ref().map_or("", |saved| &saved.state.baggage)
    }

    /// All that it holds, as one run of bytes. A world that is yet to be made has none.
    pub(in crate::stage) fn packed(&self) -> Result<Option<Vec<u8>>, String> {
        self.saved.as_ref().map(pack).transpose().map_err(|cause| self.damaged(cause))
    }

    fn problem(&self, what: impl std::fmt::Display) -> String {
        format!("{}: the world `{}` {what}", self.path.display(), self.name)
    }

    pub(super) fn damaged(&self, cause: impl std::fmt::Display) -> String {
        self.problem(format!("is damaged and has been left as it is: {cause}"))
    }

    pub(super) fn resume(mut self, saved: Terrain) -> Result<Store, String> {
        let database =
            self.file.take().map(|file| Database::builder().set_cache_size(1 << 22).create_file(file)).transpose();
        let database = database.map_err(|error| self.problem(format!("cannot be opened: {error}")))?;
        Ok(Store { database, written: edited(&saved), world: self })
    }

    /// The file takes its name only once it is whole.
    pub(super) fn create(self, beginning: &Beginning, first: Snapshot) -> Result<Store, String> {
        let made = || -> Fallible<Database> {
            let folder = self.path.parent().unwrap_or(Path::new("."));
            fs::create_dir_all(folder)?;
            let (file, draft) = tempfile::NamedTempFile::new_in(folder)?.into_parts();
            let database = Database::builder().set_cache_size(1 << 22).create_file(file)?;
            write(&database, Some(beginning), &first, &HashMap::new())?;
            draft.persist_noclobber(&self.path)?;
            Ok(database)
        };
        let database = made().map_err(|error| self.problem(format!("cannot be made: {error}")))?;
        Ok(Store { database: Some(database), written: edited(&first.terrain), world: self })
    }
}

pub(super) struct Store {
    world: Opened,
    /// None after a failed save, since redb must then be opened again.
    database: Option<Database>,
    written: HashMap<IVec3, Chunk>,
}

impl Store {
    pub fn save(&mut self, snapshot: Snapshot) -> Result<(), String> {
        let database = self.database.take().map_or_else(|| Database::open(&self.world.path), Ok);
        let saved = database.map_err(Into::into).and_then(|it| write(&it, None, &snapshot, &self.written).map(|()| it));
        let failed = |error| self.world.problem(format!("could not be saved, and its last good save stays: {error}"));
        self.database = Some(saved.map_err(failed)?);
        self.written = edited(&snapshot.terrain);
        Ok(())
    }
}

fn edited(terrain: &Terrain) -> HashMap<IVec3, Chunk> {
    terrain.edited_chunks().map(|(at, chunk)| (at, chunk.clone())).collect()
}

fn folder() -> PathBuf {
    folders::own_data().join("worlds")
}

/// The most recently played first.
pub fn world_names() -> Vec<String> {
    let files = fs::read_dir(folder()).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> = files.filter(|path| path.extension().is_some_and(|own| own == EXTENSION)).collect();
    files.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
    files.iter().rev().filter_map(|path| folders::name_of_file(path)).collect()
}

fn write(
    database: &Database,
    beginning: Option<&Beginning>,
    snapshot: &Snapshot,
    written: &HashMap<IVec3, Chunk>,
) -> Fallible<()> {
    let transaction = database.begin_write()?;
    transaction.open_table(VERSION)?.insert((), FORMAT)?;
    if let Some(beginning) = beginning {
        transaction.open_table(RECORDS)?.insert("beginning", &*pack(beginning)?)?;
    }
    transaction.open_table(RECORDS)?.insert("state", &*pack(&snapshot.state)?)?;
    let mut table = transaction.open_table(CHUNKS)?;
    for (at, chunk) in snapshot.terrain.edited_chunks().filter(|&(at, chunk)| written.get(&at) != Some(chunk)) {
        table.insert(at.to_array(), &*chunks::encode(chunk, &snapshot.terrain.blocks))?;
    }
    drop(table);
    Ok(transaction.commit()?)
}

fn read(bytes: &[u8]) -> Fallible<Reading> {
    if bytes.is_empty() {
        return Err("the file is empty".into());
    }
    let copy = InMemoryBackend::new();
    copy.set_len(bytes.len() as u64)?;
    copy.write(0, bytes)?;
    let mut database = Database::builder().create_with_backend(copy)?;
    database.check_integrity()?;
    let transaction = database.begin_read()?;
    let format = transaction.open_table(VERSION)?.get(())?.ok_or("it has no version")?.value();
    if format > FORMAT {
        return Ok(Reading::Newer(format));
    }
    let records = transaction.open_table(RECORDS)?;
    let record =
        |name| records.get(name)?.ok_or_else(|| Box::<dyn Error + Send + Sync>::from(format!("it has no {name}")));
    let table = transaction.open_table(CHUNKS)?;
    let chunks = table.iter()?.map(|entry| entry.map(|(at, bytes)| (at.value().into(), bytes.value().to_vec())));
    let (beginning, state) = (unpack(record("beginning")?.value())?, unpack(record("state")?.value())?);
    Ok(Reading::Whole(Box::new(Saved { beginning, state, chunks: chunks.collect::<Result<_, _>>()? })))
}

fn pack(value: &impl Serialize) -> Fallible<Vec<u8>> {
    Ok(lz4_flex::compress_prepend_size(&serde_json::to_vec(value)?))
}

pub(super) fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> Fallible<T> {
    // LZ4 cannot shrink anything further than this, so a greater size is damage and is not allocated.
    if lz4_flex::block::uncompressed_size(bytes)?.0 / 256 > bytes.len() {
        return Err("a record claims an impossible size".into());
    }
    Ok(serde_json::from_slice(&lz4_flex::decompress_size_prepended(bytes)?)?)
}
