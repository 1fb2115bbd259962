//! `overarm render`.

use std::{io::Cursor, path::PathBuf};

use bevy::math::{DVec3, UVec2};
use image::ImageFormat;
use indicatif::ProgressBar;

use super::{
    failure::{Failure, FileFault, report},
    options::{BadFlag, Options, point},
    reel::Reel,
};
use crate::{
    client::{self, Playing, Shoot},
    data::{
        folders, limits,
        text::{Problems, words},
    },
};

const LONGEST_GIF: f64 = 120.0;
/// A GIF counts time in hundredths of a second.
const HUNDREDTHS_A_FRAME: u16 = 5;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A scene file, or the name of a built-in scene
    scene: PathBuf,
    /// A .png of one moment, or a .gif of the scene
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The moment of a PNG, or the start of a GIF
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, value_parser = |text: &str| words::number(text, &limits::SECONDS))]
    at: f64,
    /// In pixels; by default 1280x720 for a PNG and 640x360 for a GIF
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = size)]
    size: Option<UVec2>,
    /// Where the camera stands; by default it is the player's eyes
    #[arg(long, value_name = "X,Y,Z", value_parser = point, allow_hyphen_values = true, requires = "towards")]
    from: Option<DVec3>,
    /// The point that the camera looks at
    #[arg(long, value_name = "X,Y,Z", value_parser = point, allow_hyphen_values = true, requires = "from")]
    towards: Option<DVec3>,
    #[command(flatten)]
    options: Options,
}

fn size(text: &str) -> Result<UVec2, BadFlag> {
    let (width, height) = text.split_once(['x', 'X', '×']).ok_or(BadFlag::Form("WIDTHxHEIGHT"))?;
    let side = |text| words::whole_number(text, &(16.0..=4096.0)).map(|pixels| pixels as u32);
    Ok(UVec2::new(side(width)?, side(height)?))
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    let failed = |fault: FileFault| Failure::of_file(&args.out, fault);
    let is_gif = match args.out.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("gif") => true,
        Some("png") => false,
        _ => return Err(failed(FileFault::NoPictureName)),
    };
    let opening = args.options.opening(&args.scene, None);
    let (game, scene) = args.options.sources(problems)?.open(&opening, problems)?;
    report(problems);
    let length = if is_gif { (scene.scene.seconds - args.at).max(0.0) } else { 0.0 };
    if length > LONGEST_GIF {
        return Err(failed(FileFault::LongGif { seconds: length, limit: LONGEST_GIF }));
    }
    let step = f64::from(HUNDREDTHS_A_FRAME) / 100.0;
    let times: Vec<_> = (0..=(length / step) as u32).map(|frame| args.at + f64::from(frame) * step).collect();
    let size = args.size.unwrap_or(UVec2::new(1280, 720) / if is_gif { 2 } else { 1 });
    let progress = ProgressBar::new(times.len() as u64);
    let (mut png, mut reel) = (Cursor::new(Vec::new()), Reel::new(size, HUNDREDTHS_A_FRAME));
    let shoot = Shoot { size, times, camera: args.from.zip(args.towards) };
    client::photograph(Playing::new(game, scene, opening), shoot, |picture| {
        progress.inc(1);
        match is_gif {
            true => reel.add(picture).map_err(|error| failed(error.into())),
            false => picture.write_to(&mut png, ImageFormat::Png).map_err(|error| failed(error.into())),
        }
    })?;
    progress.finish_and_clear();
    let bytes = if is_gif { reel.finish().map_err(|error| failed(error.into()))? } else { png.into_inner() };
    folders::replace_file(&args.out, &bytes).map_err(|error| failed(error.into()))
}
