//! `overarm convert`.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::data::{
    file_kind::FileKind,
    folders, limits,
    text::{Location, Problem, Problems, Source, looks_like_ron, to_ron},
    thrower::{Card, Thrower},
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A *thrower notecard or a RON thrower
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// RON if it ends in .ron, and otherwise a notecard
    out: PathBuf,
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    let source = Source::read(Location::Disk(args.input.clone()), limits::SMALL_FILE_BYTES, problems)?;
    // Any text at all would otherwise read as an empty card with warnings.
    if !looks_like_ron(&source.text) && FileKind::of(&source) != Ok(FileKind::ThrowerCard) {
        return Err(format!("{}: this is not a *thrower notecard or a RON thrower", args.input.display()).into());
    }
    write_thrower(&Thrower::read_with_advice(source, problems)?, &args.out, problems)
}

pub(super) fn write_thrower(thrower: &Thrower, out: &Path, problems: &mut Problems) -> Result<(), Failure> {
    let text = if out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
        to_ron(thrower)
    } else {
        let card = Card::from_thrower(thrower);
        for loss in card.losses(thrower) {
            problems.warn(|| Problem::new(out.display(), loss));
        }
        card.to_string()
    };
    Ok(folders::replace_file(out, text.as_bytes()).map_err(|error| format!("{}: {error}", out.display()))?)
}
