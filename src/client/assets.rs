//! The built-in art, sound and translations, and the player's own files that take their place.

use std::{borrow::Cow, path::Path};

use include_dir::{Dir, include_dir};

use crate::data::{folders, limits, text::Location};

pub static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets");

/// A file of `textures/` or `sounds/`. One of that name in a config folder wins.
pub fn find(folder: &str, file: &str) -> Option<Cow<'static, [u8]>> {
    let path = Path::new(folder).join(Path::new(file).file_name()?);
    let own = |root: &Path| Location::Disk(root.join(&path)).bytes(limits::MEDIA_BYTES).ok();
    let own = folders::config().iter().rev().find_map(|root| own(root));
    own.map(Cow::Owned).or_else(|| Some(BUILT_IN.get_file(&path)?.contents().into()))
}
