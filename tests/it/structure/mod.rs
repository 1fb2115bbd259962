//! Rules that the source itself keeps.

mod circles;
mod layers;
mod translatable;

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::game::files_under;

/// The Rust files of a folder, but for its tests, with their text.
fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let is_a_test = |path: &Path| path.with_extension("").iter().any(|part| part == "tests");
    let is_wanted = |path: &PathBuf| path.extension().is_some_and(|it| it == "rs") && !is_a_test(path);
    let paths = files_under(Path::new(folder)).into_iter().filter(is_wanted);
    let sources: Vec<_> = paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect();
    assert!(!sources.is_empty(), "there is no {folder}");
    sources
}
