//! The built-in art, sound and translations, and the player's own files that take their place.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use include_dir::{Dir, include_dir};

use crate::data::{folders, limits, text::Location};

pub static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets");

/// The files that the mods of the present game bring, by name.
pub type Media = Arc<BTreeMap<String, PathBuf>>;

pub fn bytes(path: &Path) -> Option<Vec<u8>> {
    Location::Disk(path.to_owned()).bytes(limits::MEDIA_BYTES).ok()
}

/// A file of `textures/` or `sounds/`. One of that name in a config folder wins.
pub fn find(folder: &str, file: &str) -> Option<Vec<u8>> {
    let path = Path::new(folder).join(Path::new(file).file_name()?);
    let own = folders::config().iter().rev().find_map(|root| bytes(&root.join(&path)));
    own.or_else(|| Some(BUILT_IN.get_file(&path)?.contents().to_vec()))
}
