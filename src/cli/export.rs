//! `overarm export-config`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use include_dir::{Dir, DirEntry};

use super::failure::Failure;
use crate::data::{folders, text::BUILT_IN_CONFIG};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Where to write them; by default your own config folder. A file that is there already is kept
    folder: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    let folder = args.folder.unwrap_or_else(folders::own_config);
    export(&BUILT_IN_CONFIG, &folder)
}

fn export(built_in: &Dir, folder: &Path) -> Result<(), Failure> {
    for entry in built_in.entries() {
        let path = folder.join(entry.path());
        match entry {
            DirEntry::Dir(inner) => export(inner, folder)?,
            DirEntry::File(_) if path.exists() => writeln!(io::stdout(), "kept  {}", path.display())?,
            DirEntry::File(file) => {
                folders::replace_file(&path, file.contents()).map_err(|error| Failure::of_file(&path, error))?;
                writeln!(io::stdout(), "wrote {}", path.display())?;
            }
        }
    }
    Ok(())
}
