//! `overarm solve`.

use std::path::PathBuf;

use bevy::math::DVec3;

use super::{
    failure::Failure,
    options::{Options, point},
};
use crate::{
    data::text::{Problems, words},
    stage::{Route, solve},
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A scene file, or the name of a built-in scene
    scene: PathBuf,
    /// The prop to aim
    #[arg(long, value_name = "NAME")]
    prop: String,
    /// The point that its centre is to pass through
    #[arg(long, value_name = "X,Y,Z", value_parser = point, allow_hyphen_values = true)]
    target: DVec3,
    /// Where its thrower is written: RON if this ends in .ron, and otherwise a notecard
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The throw to change
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    throw: u8,
    /// Keep the present speed and take this arc; by default the speed is the least that gets there
    #[arg(long, value_parser = ["low", "high"], conflicts_with = "seconds")]
    arc: Option<String>,
    /// Get there in this time
    #[arg(long, value_parser = |text: &str| words::number(text, &(0.05..=120.0)))]
    seconds: Option<f64>,
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    let options = Options::default();
    let (game, _) = options.sources(problems)?.open(&options.opening(&args.scene, None), problems)?;
    let route = match (args.seconds, args.arc.as_deref()) {
        (Some(seconds), _) => Route::Seconds(seconds as f32),
        (_, Some("low")) => Route::Low,
        (_, Some(_)) => Route::High,
        (None, None) => Route::Gentlest,
    };
    Ok(solve(&game, &args.prop, args.throw, args.target.as_vec3(), route)?.write(&args.out, problems)?)
}
