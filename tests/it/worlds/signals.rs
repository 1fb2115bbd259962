//! A simulation that is told to stop.

use std::{
    io::{BufRead, BufReader, Read},
    process::{Command, Stdio},
};

use super::*;

const STEPS: u32 = 3000;

#[test]
fn a_signal_ends_the_trace_and_saves_the_moment_that_it_ends_on() {
    let step = |step| format!(r#"({0}, Say("/giveme default:stick")), ({0}, Report),"#, f64::from(step) / 10.0);
    let scene = format!("(seconds: 300, cues: [{}])", (0..STEPS).map(step).collect::<String>());
    for signal in ["INT", "TERM", "HUP"] {
        let game = Game::new();
        game.write("scene.ron", &scene);
        // The tests may themselves have been started with a signal ignored.
        let mut command = Command::new("env");
        command.args(["--default-signal", env!("CARGO_BIN_EXE_overarm")]).args(IN_WORLD);
        command.current_dir(game.path("")).env_clear().env("HOME", game.path(""));
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();

        // It fills its pipe, and so cannot finish before it is read.
        let (mut pipe, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        pipe.read_line(&mut text).unwrap();
        crate::game::send_signal(&child, signal);
        pipe.read_to_string(&mut text).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130), "SIG{signal}");

        let sticks = Trace::parse(&text).held("default:stick");
        assert!(sticks < u64::from(STEPS), "SIG{signal} did not stop it");
        assert_eq!(visit(&game, GLANCE).held("default:stick"), sticks, "SIG{signal}");
    }
}
