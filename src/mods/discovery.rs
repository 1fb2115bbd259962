//! Finds mods in folders, and reads what each says of itself.

use std::{
    collections::BTreeMap,
    fs, io,
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use thiserror::Error;

use super::setting_types::{self, ModSetting};
use crate::data::{
    limits,
    text::{BadConf, Conf, GivenAgain, Location, Problem, Problems, Refused, Source, words},
};

/// The game itself stands in for these.
pub(super) const BUILT_IN: [&str; 3] = ["throwing", "default", "farming"];

/// Modpacks within modpacks are followed this deep, and so are a mod's own folders.
const DEEPEST: usize = 6;
const MOST_FILES: usize = 20_000;

const PACK_FILES: [&str; 2] = ["modpack.conf", "modpack.txt"];
const MOD_FILES: [&str; 5] = ["init.lua", "mod.conf", "depends.txt", "description.txt", "settingtypes.txt"];

#[derive(Debug, Clone)]
pub struct Found {
    pub name: String,
    /// As people and Lua spell it.
    pub folder: PathBuf,
    /// As the system spells it, which on Windows starts with `\\?\`. Only real paths can be compared.
    real_folder: PathBuf,
    pub description: String,
    pub needs: Vec<String>,
    /// It loads after these if they are there.
    pub follows: Vec<String>,
    pub settings: Vec<ModSetting>,
    /// What is wrong in its `mod.conf` and `settingtypes.txt`. It loads in spite of these, as it does in Luanti.
    pub problems: Problems,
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

/// The mod or modpack that a file such as a `mod.conf` describes.
pub fn described_by(file: &Path) -> Option<PathBuf> {
    let name = file.file_name()?;
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let is_among = |names: &[&str]| names.iter().any(|known| name == *known);
    let describes = is_among(&PACK_FILES) || (is_among(&MOD_FILES) && folder.join("init.lua").is_file());
    (describes && file.is_file()).then(|| folder.to_owned())
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().take(MOST_FILES);
    let mut paths: Vec<_> =
        entries.filter(|it| !it.file_name().to_string_lossy().starts_with('.')).map(|it| it.path()).collect();
    paths.sort();
    paths
}

fn search(folder: &Path, depth: usize, found: &mut BTreeMap<String, Found>) {
    let is_pack = PACK_FILES.iter().any(|file| folder.join(file).is_file());
    if folder.join("init.lua").is_file() && !is_pack {
        let described = Found::read(fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned()));
        found.insert(described.name.clone(), described);
    } else if depth == 0 || (is_pack && depth < DEEPEST) {
        children(folder).iter().filter(|it| it.is_dir()).for_each(|child| search(child, depth + 1, found));
    }
}

/// The values of a `mod.conf`, by their keys in lower case.
fn conf_entries<'a>(source: &'a Source, problems: &mut Problems) -> BTreeMap<String, &'a str> {
    let conf = Conf::read(&source.text);
    match conf.strays.first() {
        Some(line) if conf.entries.is_empty() => {
            problems.error(|| source.problem(line, BadConf::NothingUnderstood));
        }
        _ => conf.strays.iter().for_each(|line| problems.warn(|| source.problem(line, BadConf::Stray))),
    }
    if let Some(start) = conf.unclosed {
        problems.error(|| source.problem(start, BadConf::Unclosed(start)));
    }
    let mut entries = BTreeMap::new();
    for (key, value) in conf.entries {
        if entries.insert(key.to_lowercase(), value).is_some() {
            problems.warn(|| source.problem(key, GivenAgain(key)));
        }
    }
    entries
}

fn names_in(list: &str) -> impl Iterator<Item = &str> {
    let lines = list.lines().map(words::trim).filter(|line| !words::is_remark(line));
    lines.flat_map(|line| line.split(',')).map(words::trim).filter(|name| !name.is_empty())
}

/// Without quotes around the whole of it, which a conf does not need.
fn unquoted(text: &str) -> &str {
    if text.starts_with('"') && text.ends_with('"') { text.trim_matches('"') } else { text }
}

impl Found {
    fn read(real_folder: PathBuf) -> Self {
        let mut found = Self {
            name: real_folder.file_name().unwrap_or_default().display().to_string(),
            folder: dunce::simplified(&real_folder).to_owned(),
            real_folder,
            description: String::new(),
            needs: Vec::new(),
            follows: Vec::new(),
            settings: Vec::new(),
            problems: Problems::default(),
            trouble: None,
        };
        let [conf, old_list, description] = ["mod.conf", "depends.txt", "description.txt"].map(|file| {
            found.text(file).unwrap_or_else(|cause| {
                found.trouble = Some(cause);
                String::new()
            })
        });
        let conf = Source::typed("mod.conf", &conf);
        let entries = conf_entries(&conf, &mut found.problems);
        let entry = |key: &str| entries.get(key).copied();
        match (entry("depends"), entry("optional_depends")) {
            (None, None) => found.read_depends_txt(&old_list),
            (needs, follows) => {
                found.needs = names_in(needs.unwrap_or_default()).map(str::to_owned).collect();
                found.follows = names_in(follows.unwrap_or_default()).map(str::to_owned).collect();
            }
        }
        found.description = unquoted(entry("description").unwrap_or(words::trim(&description))).to_owned();
        if let Some(name) = entry("name").map(words::trim).filter(|name| !name.is_empty()) {
            found.name = name.to_owned();
        }
        found.read_setting_types();
        found
    }

    fn read_depends_txt(&mut self, text: &str) {
        for name in names_in(text) {
            match name.strip_suffix('?') {
                Some(optional) => self.follows.push(words::trim(optional).to_owned()),
                None => self.needs.push(name.to_owned()),
            }
        }
    }

    fn read_setting_types(&mut self) {
        const FILE: &str = "settingtypes.txt";
        match self.text(FILE) {
            Ok(text) => self.settings = setting_types::read(&Source::typed(FILE, &text), &mut self.problems),
            Err(cause) => _ = self.problems.error(|| Problem::general(cause)),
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

    /// The path under `folder` of a plain file, if that is in this mod. A link that leads out of it is not.
    pub(super) fn own(&self, path: &Path) -> Option<PathBuf> {
        let path = self.respelt(path);
        // On Windows, merely looking at `\\host\share` signs in to that host.
        let start = path.components().next()?;
        if matches!(start, Component::Prefix(_)) && !self.folder.starts_with(start) {
            return None;
        }
        let real = fs::canonicalize(&path).ok().filter(|real| real.is_file())?;
        Some(self.folder.join(real.strip_prefix(&self.real_folder).ok()?))
    }

    /// Lua adds `/init.lua` to the folder. One on a network share keeps its `\\?\`, after which Windows takes neither
    /// `/` nor `..` unless they are joined on as a path.
    fn respelt(&self, path: &Path) -> PathBuf {
        let added = || path.to_str()?.strip_prefix(self.folder.to_str()?)?.strip_prefix('/');
        added().map_or_else(|| path.to_owned(), |added| self.folder.join(added.trim_start_matches('/')))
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
