//! Bows, arrows and the game around them.

mod arrows;
mod bows;
mod flight;
mod items;
mod player;
mod properties;
mod scoring;

use serde_json::Value;

use crate::game::{Game, Trace, Vector, distance, number, ron, vector};

/// Its near face is at x = 5.5.
const WALL: &str = r#"fill: [(from: (6, 1, -3), to: (6, 6, 3), block: "default:stone")],"#;
/// With this, a shot keeps to the line of sight.
const WEIGHTLESS: &str = r#"settings: {"throwing.vertical_acceleration": "0"},"#;

/// A scene with these slots, other fields and cues.
fn scene(slots: &[&str], fields: &str, cues: &str) -> String {
    format!("(player: (inventory: {slots:?}), {fields} cues: [{cues}])")
}

fn play(slots: &[&str], fields: &str, cues: &str) -> Trace {
    Game::new().simulate(&scene(slots, fields, cues))
}

/// One level shot at 19 × 1.4 m/s.
fn shoot(arrow: &str, fields: &str) -> Trace {
    play(&["throwing:bow_diamond", arrow], &format!("seconds: 2, {fields}"), "(0, Use)")
}

/// The cue for one free arrow at the start.
fn loose(from: Vector, velocity: Vector) -> String {
    let (from, velocity) = (ron(from), ron(velocity));
    format!(r#"(0, Volley(item: "throwing:arrow", count: 1, from: {from}, to: {from}, velocity: {velocity})),"#)
}

fn clicks(count: u32, seconds_apart: f64) -> String {
    (0..count).map(|click| format!("({}, Use),", f64::from(click) * seconds_apart)).collect()
}

fn speed(launch: &Value) -> f64 {
    distance(vector(&launch["vel"]), [0.0; 3])
}

fn launch_ticks(trace: &Trace) -> Vec<i64> {
    trace.all("launch").iter().map(|launch| (number(&launch["t"]) * 60.0).round() as i64).collect()
}

fn slot(trace: &Trace, number: usize) -> &str {
    trace.end()["player"]["inventory"][number - 1].as_str().unwrap()
}
