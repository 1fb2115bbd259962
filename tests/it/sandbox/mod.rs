//! A world that breaks, contraptions, and throwing by hand.

mod collapse;
mod conservation;
mod contraptions;
mod joints;
mod ragdolls;
mod smashing;
mod throwing;
mod water;

use serde_json::Value;

use crate::{
    game::{Game, Trace, Vector, assert_near, distance, number, ron, vector},
    tricks::playground,
};

type Cell = (i32, i32, i32);

const GRAVITY: f64 = 9.8;
const ON: &str = r#"settings: {"overarm.destruction": "true"},"#;
/// Nine bricks on a stem of five planks.
const MUSHROOM: &str = r#"(from: (10, 1, 0), to: (10, 5, 0), block: "default:wood"),
    (from: (9, 6, -1), to: (11, 6, 1), block: "default:brick"),"#;
const BRICK: &str = "default:brick";

fn scene(seconds: f64, fields: &str, cues: &str) -> String {
    format!("(seconds: {seconds}, cues: [{cues}], {fields})")
}

fn play(seconds: f64, fields: &str, cues: &str) -> Trace {
    Game::new().simulate(&scene(seconds, fields, cues))
}

/// With destruction on, among these fills.
fn wreck(seconds: f64, fills: &str, cues: &str) -> Trace {
    play(seconds, &format!("{ON} fill: [{fills}]"), cues)
}

/// Plays a scene in the game's one saved world.
fn visit(game: &Game, scene: &str) -> Trace {
    game.write("visit.ron", scene).trace(&["simulate", "visit.ron", "--world", "w"])
}

fn fill(from: Cell, to: Cell, block: &str) -> String {
    format!(r#"(from: {from:?}, to: {to:?}, block: "{block}"),"#)
}

fn shoot(t: f64, item: &str, from: Vector, velocity: Vector) -> String {
    let (from, velocity) = (ron(from), ron(velocity));
    format!(r#"({t}, Volley(item: "{item}", count: 1, from: {from}, to: {from}, velocity: {velocity})),"#)
}

/// An arrow from the side takes a block away, and leaves no drop.
fn remove(t: f64, (x, y, z): Cell) -> String {
    shoot(t, "throwing:arrow_dig_admin", [f64::from(x) - 0.7, y.into(), z.into()], [60.0, 0.0, 0.0])
}

fn survey(t: f64, from: Cell, to: Cell) -> String {
    format!("({t}, Survey(from: {from:?}, to: {to:?})),")
}

fn survey_all(t: f64) -> String {
    survey(t, (-40, 1, -40), (60, 40, 40))
}

/// In the last survey.
fn standing(trace: &Trace, block: &str) -> u64 {
    trace.all("survey").last().unwrap()["blocks"][block].as_u64().unwrap_or(0)
}

/// At the end: as blocks, as falling bodies and as drops.
fn accounted(trace: &Trace, block: &str) -> u64 {
    let falling = trace.end()["loose"].as_array().unwrap().iter().filter_map(|body| body["blocks"][block].as_u64());
    standing(trace, block) + falling.sum::<u64>() + trace.dropped(block)
}

fn sizes_of_collapses(trace: &Trace) -> Vec<u64> {
    trace.all("collapse").iter().map(|collapse| collapse["blocks"].as_u64().unwrap()).collect()
}

fn pos(thing: &Value) -> Vector {
    vector(&thing["pos"])
}

fn speed(thing: &Value) -> f64 {
    distance(vector(&thing["vel"]), [0.0; 3])
}

#[track_caller]
fn assert_within(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}
