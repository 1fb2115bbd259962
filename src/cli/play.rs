//! `overarm play`, and the window of `overarm join`.

use std::path::PathBuf;

use super::{
    failure::{Failure, report},
    options::Options,
    signals,
};
use crate::{
    client::{self, FIRST_WORLD, Preferences},
    data::text::Problems,
    net::Joining,
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A scene file, or the name of a built-in scene or challenge
    scene: Option<PathBuf>,
    /// Play in this saved world, made from the scene if it is new
    #[arg(long, value_name = "NAME")]
    world: Option<String>,
    #[command(flatten)]
    options: Options,
}

impl From<Options> for Args {
    fn from(options: Options) -> Self {
        Self { scene: None, world: None, options }
    }
}

pub(super) fn run(Args { scene, world, options }: Args, problems: &mut Problems) -> Result<(), Failure> {
    client::require_display()?;
    signals::catch();
    let preferences = Preferences::read(options.sources(problems)?, options.settings.clone(), problems);
    let is_chosen = scene.is_some() || world.is_some();
    let world = if is_chosen { world } else { Some(FIRST_WORLD.to_owned()) };
    let mut opening = match &scene {
        Some(scene) => options.opening(scene, world),
        None => client::world_from_the_playground(world),
    };
    let mut opened = preferences.sources.open(&opening, problems);
    if opened.is_err() && !is_chosen {
        // A first world that cannot be opened must not lock the player out of the menus.
        opening.world = None;
        opened = preferences.sources.open(&opening, problems);
    }
    let (game, scene) = opened?;
    open_window(client::Playing::new(game, scene, opening), None, preferences, problems)
}

/// The playground behind it is not saved, so no world is locked, and two windows can run from one home folder.
pub(super) fn join_in_window(joining: Joining, options: Options, problems: &mut Problems) -> Result<(), Failure> {
    client::require_display()?;
    signals::catch();
    let preferences = Preferences::read(options.sources(problems)?, options.settings.clone(), problems);
    let opening = client::world_from_the_playground(None);
    let (game, scene) = preferences.sources.open(&opening, problems)?;
    open_window(client::Playing::new(game, scene, opening), Some(joining), preferences, problems)
}

fn open_window(
    playing: client::Playing,
    joining: Option<Joining>,
    preferences: Preferences,
    problems: &mut Problems,
) -> Result<(), Failure> {
    let shown = problems.clone();
    report(problems);
    Ok(client::play(playing, joining, preferences, &shown, signals::has_come)?)
}
