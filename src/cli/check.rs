//! `overarm check`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use super::{Failure, report};
use crate::data::{
    content::{Content, ContentFile},
    file_kind::FileKind,
    folders, limits,
    palette::PaletteCard,
    scene::LoadedScene,
    schematic::Schematic,
    settings::SettingChanges,
    text::{Location, Problem, Problems, Refused, Source},
    thrower::Thrower,
    translation::Translation,
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The files; the kind of each is told by its content
    #[arg(required = true)]
    paths: Vec<PathBuf>,
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    let mut outcome = Ok(());
    for path in &args.paths {
        let checked = check(path, problems);
        report(problems);
        match checked {
            Ok(kind) => writeln!(io::stdout(), "{}: {kind}, no errors", path.display())?,
            Err(refused) => outcome = Err(refused.into()),
        }
    }
    outcome
}

fn check(path: &Path, problems: &mut Problems) -> Result<&'static str, Refused> {
    let location = Location::Disk(path.to_owned());
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mts")) {
        Schematic::open(&location).map_err(|cause| problems.error(|| Problem::new(&location, cause)))?;
        return Ok("a schematic");
    }
    let source = Source::read(location.clone(), limits::SCENE_BYTES, problems)?;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tr")) {
        return Translation::default().read(&source, problems).map(|()| "a translation");
    }
    let kind = FileKind::of(&source).map_err(|cause| problems.error(|| Problem::new(&location, cause)))?;
    match kind {
        FileKind::Scene => _ = LoadedScene::read(source, &Content::configured(problems)?, problems)?,
        FileKind::Thrower | FileKind::ThrowerCard => _ = Thrower::read_with_advice(source, problems)?,
        FileKind::PaletteCard => _ = PaletteCard::read(&source, problems)?,
        FileKind::Settings => _ = SettingChanges::read(source, problems)?,
        FileKind::Content(file) => {
            // Its neighbours may define what it names. It is laid over them, and so is not read twice.
            let folders: Vec<_> = folders::config().into_iter().chain(path.parent().map(Path::to_owned)).collect();
            let mut files = ContentFile::within(&folders);
            files.retain(|(kind, _)| *kind != file);
            files.push((file, location));
            Content::load(&files, problems)?;
        }
    }
    Ok(kind.name())
}
