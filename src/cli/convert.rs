//! `overarm convert`.

use std::path::PathBuf;

use super::failure::{Failure, FileFault};
use crate::data::{
    file_kind::FileKind,
    limits,
    text::{Location, Problems, Source},
    thrower::Thrower,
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
    if !FileKind::may_be_a_thrower(&source) {
        return Err(Failure::of_file(&args.input, FileFault::NoThrower));
    }
    Ok(Thrower::read_with_advice(source, problems)?.write(&args.out, problems)?)
}
