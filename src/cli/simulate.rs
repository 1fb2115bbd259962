//! `overarm simulate`.

use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
    time::Instant,
};

use super::{Failure, complain, options::Options, report};
use crate::{
    data::{scene::Cue, settings::Settings, text::Problems},
    sim::{clock::Tick, journal::Event},
    stage::{Headless, Script, save, trace},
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
    let production = args.options.produce(&args.scene, args.world.as_deref(), Settings::default(), problems)?;
    report(problems);
    let mut game = Headless::new(production, (!args.summary).then_some(Cue::Report))?;
    let played = play(&mut game, args.summary, &mut BufWriter::new(io::stdout().lock()));
    save::finish(game.world())?;
    Ok(played?)
}

fn play(game: &mut Headless, only_summary: bool, out: &mut impl Write) -> io::Result<()> {
    let start = game.world().resource::<Script>().start;
    let mut summary = trace::Summary::default();
    let mut began = Instant::now();
    while let Some(events) = game.tick() {
        summary.time_tick(began.elapsed());
        for happened in events {
            match &happened.event {
                Event::Log { prop, text } => {
                    complain(format_args!("{:.3} {prop}: {text}\n", happened.t - start.seconds()))
                }
                event if only_summary => summary.count(event),
                _ => trace::write(out, happened, start)?,
            }
        }
        began = Instant::now();
    }
    if only_summary {
        summary.write(out, game.world().resource::<Tick>().0 - start.0)?;
    }
    out.flush()
}
