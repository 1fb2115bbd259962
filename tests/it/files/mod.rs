//! Whatever files and command lines people bring.

mod command_line;
mod fuzz;
mod limits;
mod saving;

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
