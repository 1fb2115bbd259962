//! Whatever files and command lines people bring.

mod command_line;
mod confs;
mod fuzz;
mod kinds;
mod limits;
mod repeats;
mod saving;
mod slips;

use crate::game::{Game, Trace};

/// One shot of a steel bow, which has a strength of 0.8.
const SHOT: &str =
    r#"(seconds: 0.1, player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]), cues: [(0, Use)])"#;

fn launch_speed(trace: &Trace) -> f64 {
    trace.one("launch")["vel"][0].as_f64().unwrap()
}

#[track_caller]
fn assert_says(message: &str, words: &[&str]) {
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not all in:\n{message}");
}

/// The trace and the warnings of a command that must succeed.
#[track_caller]
fn play(game: &Game, arguments: &[&str]) -> (Trace, String) {
    let output = game.run(arguments);
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (Trace::parse(&String::from_utf8(output.stdout).unwrap()), warnings)
}

/// The speed of [`SHOT`] under a settings file, and the warnings.
#[track_caller]
fn shoot_with(name: &str, settings: &str) -> (f64, String) {
    let game = Game::new();
    game.write("shot.ron", SHOT).write(name, settings);
    let (trace, warnings) = play(&game, &["simulate", "shot.ron", "--settings", name]);
    (launch_speed(&trace), warnings)
}

/// What `check` says of a file that must pass, and its warnings.
#[track_caller]
fn passed(name: &str, text: &str) -> (String, String) {
    let output = Game::new().write(name, text).run(&["check", name]);
    let [verdict, warnings] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{text}\n{warnings}");
    (verdict, warnings)
}

#[track_caller]
fn refused(name: &str, text: &str) -> String {
    let output = Game::new().write(name, text).run(&["check", name]);
    assert_eq!(output.status.code(), Some(1), "{name}: {text}");
    String::from_utf8(output.stderr).unwrap()
}
