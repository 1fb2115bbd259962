//! The small RON files that the game keeps for the player.

use std::{fs, io, path::Path};

use serde::{Serialize, de::DeserializeOwned};

use super::notices::Notices;
use crate::data::{
    folders, limits,
    text::{Location, Problems, Refused, Source, has_comments, to_ron},
};

/// One that is not there yet holds the default.
pub fn recall<T: DeserializeOwned + Default>(path: &Path, problems: &mut Problems) -> Result<T, Refused> {
    if !path.is_file() {
        return Ok(T::default());
    }
    Source::read(Location::Disk(path.into()), limits::SMALL_FILE_BYTES, problems)?.parse_ron(problems)
}

/// If the old file is broken or has a person's comments, a copy of it stays beside it.
pub fn keep(path: &Path, value: &impl Serialize, is_sound: bool, notices: &mut Notices) {
    let mut write = || -> io::Result<()> {
        if path.is_file() && !(is_sound && is_free_of_comments(path)) {
            let copy = folders::unused(path.parent().unwrap_or(path), &Location::Disk(path.into()).stem(), "old");
            fs::copy(path, &copy)?;
            notices.say(format!("The file as you wrote it is kept as {}", copy.display()));
        }
        folders::replace_file(path, to_ron(value).as_bytes())
    };
    let trouble = write().err().map(|error| format!("{}: {error}", path.display()));
    notices.note(&path.display().to_string(), trouble);
}

fn is_free_of_comments(path: &Path) -> bool {
    Source::open(Location::Disk(path.into()), limits::SMALL_FILE_BYTES).is_ok_and(|old| !has_comments(&old.text))
}
