//! Where the player's files live, and how the game replaces one.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use directories::ProjectDirs;

use super::text::{BUILT_IN_CONFIG, Location};

fn project() -> Option<ProjectDirs> {
    ProjectDirs::from("", "", "overarm")
}

/// The folders whose files override the built-in ones. Later wins.
pub fn config() -> Vec<PathBuf> {
    let own = project().map(|dirs| dirs.config_dir().to_owned());
    [PathBuf::from("config")].into_iter().chain(own).collect()
}

/// The file at `path`, or else the scene of that name in a config folder or among the built-in ones.
pub fn find_scene(path: &Path) -> Location {
    let named = Path::new("scenes").join(path).with_added_extension("ron");
    if path.is_file() || path.components().count() != 1 {
        return Location::Disk(path.to_owned());
    }
    match config().into_iter().rev().map(|folder| folder.join(&named)).find(|own| own.is_file()) {
        Some(own) => Location::Disk(own),
        None if BUILT_IN_CONFIG.contains(&named) => Location::BuiltIn(named),
        None => Location::Disk(path.to_owned()),
    }
}

pub fn saved_settings() -> Option<PathBuf> {
    project().map(|dirs| dirs.config_dir().join("settings.ron"))
}

pub fn worlds() -> Option<PathBuf> {
    project().map(|dirs| dirs.data_dir().join("worlds"))
}

/// Writes a file so that a crash leaves either the old contents or the new ones.
pub fn replace_file(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Following a link first replaces the file that it names and keeps the link.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.write_all(contents)?;
    if let Ok(old) = fs::metadata(&path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
