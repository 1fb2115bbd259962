//! Finds mods in folders, and reads what each says of itself.

use std::{
    collections::BTreeMap,
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use thiserror::Error;

use crate::data::{
    limits,
    text::{Location, Problem, Problems, Refused, Source, words},
};

/// The game itself stands in for these.
pub(super) const BUILT_IN: [&str; 3] = ["throwing", "default", "farming"];

/// Modpacks within modpacks are followed this deep, and so are a mod's own folders.
const DEEPEST: usize = 6;
const MOST_FILES: usize = 20_000;

#[derive(Debug, Clone)]
pub struct Found {
    pub name: String,
    pub folder: PathBuf,
    pub description: String,
    pub needs: Vec<String>,
    /// It loads after these if they are there.
    pub follows: Vec<String>,
    /// Why what it says of itself cannot be read.
    pub trouble: Option<Unreadable>,
}

#[derive(Error, Debug, Clone)]
#[error("{file}: {cause}")]
pub struct Unreadable {
    file: String,
    cause: Arc<io::Error>,
}

impl Unreadable {
    pub(super) fn new(file: &str, cause: io::Error) -> Self {
        Self { file: file.to_owned(), cause: Arc::new(cause) }
    }
}

/// In order of name. Of two that share one, the later given wins.
pub fn find(roots: &[PathBuf], problems: &mut Problems) -> Result<Vec<Found>, Refused> {
    let mut found = BTreeMap::new();
    for root in roots {
        let folder = fs::canonicalize(root).and_then(|it| fs::read_dir(&it).map(|_| it));
        search(&folder.map_err(|error| problems.error(|| Problem::new(root.display(), error)))?, 0, &mut found);
    }
    Ok(found.into_values().collect())
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().take(MOST_FILES);
    let mut paths: Vec<_> =
        entries.filter(|it| !it.file_name().to_string_lossy().starts_with('.')).map(|it| it.path()).collect();
    paths.sort();
    paths
}

fn search(folder: &Path, depth: usize, found: &mut BTreeMap<String, Found>) {
    let is_pack = ["modpack.conf", "modpack.txt"].iter().any(|file| folder.join(file).is_file());
    if folder.join("init.lua").is_file() && !is_pack {
        let described = Found::read(fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned()));
        found.insert(described.name.clone(), described);
    } else if depth == 0 || (is_pack && depth < DEEPEST) {
        children(folder).iter().filter(|it| it.is_dir()).for_each(|child| search(child, depth + 1, found));
    }
}

/// The `key = value` lines of a `mod.conf`.
fn conf_entries(conf: &str) -> BTreeMap<String, &str> {
    let pairs = conf.lines().filter_map(|line| line.split_once('='));
    pairs.map(|(key, value)| (words::trim(key).to_lowercase(), words::trim(value))).collect()
}

fn names_in(list: &str) -> Vec<String> {
    list.split(',').map(words::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

impl Found {
    fn read(folder: PathBuf) -> Self {
        let name = folder.file_name().unwrap_or_default().display().to_string();
        let mut found =
            Self { name, folder, description: String::new(), needs: Vec::new(), follows: Vec::new(), trouble: None };
        let [conf, old_list, description] = ["mod.conf", "depends.txt", "description.txt"].map(|file| {
            found.text(file).unwrap_or_else(|cause| {
                found.trouble = Some(cause);
                String::new()
            })
        });
        let entries = conf_entries(&conf);
        let entry = |key: &str| entries.get(key).copied();
        match (entry("depends"), entry("optional_depends")) {
            (None, None) => found.read_depends_txt(&old_list),
            (needs, follows) => {
                found.needs = names_in(needs.unwrap_or_default());
                found.follows = names_in(follows.unwrap_or_default());
            }
        }
        found.description = entry("description").unwrap_or(words::trim(&description)).trim_matches('"').to_owned();
        if let Some(name) = entry("name").filter(|name| !name.is_empty()) {
            found.name = name.to_owned();
        }
        found
    }

    fn read_depends_txt(&mut self, text: &str) {
        for line in text.lines().map(words::trim).filter(|line| !line.is_empty()) {
            match line.strip_suffix('?') {
                Some(optional) => self.follows.push(words::trim(optional).to_owned()),
                None => self.needs.push(line.to_owned()),
            }
        }
    }

    pub(super) fn is_built_in(&self) -> bool {
        BUILT_IN.contains(&self.name.as_str())
    }

    /// A file that is not there is empty.
    pub(super) fn text(&self, file: &str) -> Result<String, Unreadable> {
        let Some(path) = self.own(&self.folder.join(file)) else { return Ok(String::new()) };
        let source = Source::open(Location::Disk(path), limits::SMALL_FILE_BYTES);
        source.map(|it| it.text).map_err(|cause| Unreadable::new(file, cause))
    }

    /// The real path of a plain file, if that is in this mod. A link that leads out of it is not.
    pub(super) fn own(&self, path: &Path) -> Option<PathBuf> {
        fs::canonicalize(path).ok().filter(|real| real.starts_with(&self.folder) && real.is_file())
    }

    /// Every file in one of its folders, however deep.
    pub(super) fn files(&self, folder: &str) -> Vec<PathBuf> {
        let (mut files, mut level) = (Vec::new(), vec![self.folder.join(folder)]);
        for _ in 0..DEEPEST {
            level = level.iter().flat_map(|folder| children(folder)).take(MOST_FILES).collect();
            files.extend(level.iter().filter_map(|path| self.own(path)));
        }
        files
    }
}
