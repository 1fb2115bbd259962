//! `overarm join`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use super::{
    failure::{Failure, report},
    metronome::Metronome,
    options::{Options, password, player_name},
    printer::Printer,
};
use crate::{
    data::{
        Name,
        content::Content,
        folders, limits,
        scene::{Cue, Scene},
        text::{Problems, Source},
    },
    net::{Joining, Progress, Remote, forget_server},
    view::{DT, Tick},
};

/// At the end it waits no longer than this many ticks for the server to play the last cues.
const PATIENCE: u32 = 120;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The server's name or IP address, with or without :PORT. A password is taken from OVERARM_PASSWORD
    address: String,
    /// The name to play under
    #[arg(long, value_parser = player_name)]
    name: Name,
    /// The code that the server printed, for the first use of an admin's name
    #[arg(long, value_name = "CODE")]
    admin_code: Option<String>,
    /// Forget the certificate that the server had before, and trust the one that it has now
    #[arg(long)]
    trust_new_certificate: bool,
    /// Play this scene's cues with no window, and print the trace as this client knows it
    #[arg(long, value_name = "SCENE", required = !cfg!(feature = "client"))]
    script: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    if args.trust_new_certificate {
        forget_server(&args.address);
    }
    let joining = Joining { address: args.address, name: args.name, password: password(), admin_code: args.admin_code };
    match args.script {
        Some(script) => play_script(joining, &script, problems),
        #[cfg(feature = "client")]
        None => super::play::join_in_window(joining, args.options, problems),
        #[cfg(not(feature = "client"))]
        None => unreachable!("with no window, a script is required"),
    }
}

fn play_script(joining: Joining, script: &Path, problems: &mut Problems) -> Result<(), Failure> {
    let source = Source::read(folders::find_scene(script), limits::SCENE_BYTES, problems)?;
    let (mut remote, mut metronome) = (Remote::connect(joining), Metronome::start());
    while remote.progress() != Progress::In {
        metronome.wait();
        remote.update(Duration::ZERO)?;
    }
    // Its cues may name what only the server's mods define.
    let scene = Scene::read_alone(source, remote.view().resource::<Content>(), problems)?;
    report(problems);
    play(&mut remote, scene, &mut Printer::new(io::stdout().lock(), Tick(0)))
}

fn play(remote: &mut Remote, scene: Scene, printer: &mut Printer<impl Write>) -> Result<(), Failure> {
    let mut cues: Vec<_> = scene.cues.into_iter().map(|(t, cue)| (Tick(0).after(t), cue)).collect();
    cues.sort_by_key(|&(due, _)| due);
    let (mut cues, mut metronome) = (cues.into_iter().peekable(), Metronome::start());
    let end = Tick(0).after(scene.seconds);
    for now in 0..=end.0 + u64::from(PATIENCE) {
        printer.start = remote.start();
        while let Some((_, cue)) = cues.next_if(|&(due, _)| due.0 <= now && due <= end) {
            match remote.answer(&cue) {
                Some(answer) => printer.print_all([answer])?,
                None => remote.give(cue),
            }
        }
        if now >= end.0 && remote.is_all_played() {
            break;
        }
        metronome.wait();
        // A little over, so that rounding never leaves a tick unplayed.
        printer.print_all(remote.update(Duration::from_secs_f64(DT + 1e-9))?)?;
    }
    Ok(printer.print_all(remote.answer(&Cue::Report))?)
}
