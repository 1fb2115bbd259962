//! `overarm serve`.

use std::{
    io::{self, Write},
    net::{IpAddr, Ipv4Addr, SocketAddr},
    path::PathBuf,
};

use serde_json::json;

use super::{
    failure::{Failure, complain, report},
    metronome::Metronome,
    options::{BadFlag, Options, password, player_name},
    printer::Printer,
    signals,
};
use crate::{
    data::{Name, scene::Cue, text::Problems},
    net::{DEFAULT_PORT, Hosting, Server},
    opening::Script,
    stage::Game,
    view::Event,
};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A scene file, or the name of a built-in scene
    #[arg(default_value = "playground")]
    scene: PathBuf,
    /// Serve this saved world, made from the scene if it is new, and save it
    #[arg(long, value_name = "NAME")]
    world: Option<String>,
    /// An IP address, with or without a port. Any but loopback needs OVERARM_PASSWORD or --open
    #[arg(long, value_name = "ADDRESS", value_parser = address, default_value_t = (Ipv4Addr::LOCALHOST, DEFAULT_PORT).into())]
    listen: SocketAddr,
    /// Let anyone join, with no password
    #[arg(long)]
    open: bool,
    /// A name that has every privilege; may be repeated
    #[arg(long, value_name = "NAME", value_parser = player_name)]
    admin: Vec<Name>,
    /// Print every event, and not only who joins and leaves
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    options: Options,
}

fn address(text: &str) -> Result<SocketAddr, BadFlag> {
    let with_the_usual_port = || text.parse::<IpAddr>().map(|ip| (ip, DEFAULT_PORT).into());
    text.parse().or_else(|_| with_the_usual_port()).map_err(|_| BadFlag::Form("IP or IP:PORT, such as 0.0.0.0:30600"))
}

pub(super) fn run(args: Args, problems: &mut Problems) -> Result<(), Failure> {
    signals::catch();
    let Args { scene, world, listen, open, admin, trace, options } = args;
    let hosting = Hosting { address: listen, password: password(), is_open: open, admins: admin, world, host: None };
    hosting.check()?;
    let mut opening = options.opening(&scene, hosting.world.clone());
    // The playground's own cues are not played again in a world that was made from it.
    if let (Script::File(file), true) = (&opening.script, scene.as_os_str() == "playground") {
        opening.script = Script::Origin(file.clone());
    }
    let (mut game, _) = options.sources(problems)?.open(&opening, problems)?;
    game.stop_recording();
    let mut server = Server::start(hosting, &mut game)?;
    report(problems);
    let mut printer = Printer::new(io::stdout().lock(), game.start());
    let served = serve(&mut server, &mut game, trace, &mut printer);
    server.stop(&mut game);
    let closed = game.close();
    printer.print_all(game.take_events().into_iter().filter(|it| matches!(it.event, Event::Log { .. })))?;
    closed?;
    Ok(served?)
}

fn serve(server: &mut Server, game: &mut Game, is_traced: bool, printer: &mut Printer<impl Write>) -> io::Result<()> {
    printer.print_line(&json!({"event": "listening", "address": server.address(), "t": 0.0}))?;
    if let Some(code) = server.admin_code() {
        complain(format_args!("The first use of an admin's name needs this code: {code}\n"));
    }
    let (mut metronome, mut trouble) = (Metronome::start(), None);
    while !signals::has_come() {
        metronome.wait();
        let is_shown =
            |event: &Event| is_traced || matches!(event, Event::Join { .. } | Event::Leave { .. } | Event::Log { .. });
        printer.print_all(server.tick(game).into_iter().filter(|happened| is_shown(&happened.event)))?;
        let before = std::mem::replace(&mut trouble, game.save_trouble());
        if let Some(cause) = trouble.as_ref().filter(|_| before != trouble) {
            complain(format_args!("warning: {cause}\n"));
        }
    }
    game.give(Cue::Report);
    game.give(Cue::Still);
    printer.print_all(game.tick().into_iter().filter(|it| is_traced || matches!(it.event, Event::Report(_))))
}
