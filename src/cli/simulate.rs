//! `overarm simulate`.

use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
    time::Instant,
};

use super::{
    failure::{Failure, report},
    options::Options,
    printer::log,
    signals,
};
use crate::{
    data::{scene::Cue, text::Problems},
    sim::journal::Event,
    stage::{Game, trace},
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A scene file, or the name of a built-in scene
    scene: PathBuf,
    /// Print only counts and tick times
    #[arg(long)]
    summary: bool,
    /// Start from this saved world, made from the scene if it is new, and save it
    #[arg(long, value_name = "NAME")]
    world: Option<String>,
    #[command(flatten)]
    options: Options,
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    if args.world.is_some() {
        signals::catch_unless_ignored();
    }
    let opening = args.options.opening(&args.scene, args.world);
    let (mut game, scene) = args.options.sources(problems)?.open(&opening, problems)?;
    report(problems);
    game.stop_recording();
    game.end_after(scene.scene.seconds, (!args.summary).then_some(Cue::Report));
    let played = play(&mut game, args.summary, &mut BufWriter::new(io::stdout().lock()));
    let (closed, start) = (game.close(), game.start());
    game.take_events().iter().for_each(|happened| log(happened, start));
    closed?;
    if signals::has_come() {
        return Err(Failure::Stopped);
    }
    Ok(played?)
}

fn play(game: &mut Game, only_summary: bool, out: &mut impl Write) -> io::Result<()> {
    let start = game.start();
    let mut summary = trace::Summary::default();
    while !game.is_over() && !signals::has_come() {
        let began = Instant::now();
        let events = game.tick();
        summary.time_tick(began.elapsed());
        for happened in events {
            match &happened.event {
                Event::Log { .. } => log(&happened, start),
                event if only_summary => summary.count(event),
                _ => trace::write(out, happened, start)?,
            }
        }
    }
    if only_summary {
        summary.write(out, game.now().0 - start.0)?;
    }
    out.flush()
}
