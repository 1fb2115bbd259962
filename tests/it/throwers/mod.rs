//! Notecard entries, palette commands and the solver.

mod collisions;
mod commands;
mod flight;
mod helpers;
mod solver;

use serde_json::{Value, json};

use crate::game::{Game, Trace, Vector, assert_near, distance, number, vector};

const GRAVITY: f64 = 9.8;
/// Where `P` and `Mark` are placed.
const HOME: Vector = [3.0, 5.0, 0.0];
const MARK: Vector = [11.0, 5.0, 0.0];
const THROW: &str = r#"(0, Say("P%throw1")),"#;

/// A scene around the ball `P`, whose card has these lines. It also holds the prop `Mark` and the dummy `Ada`.
#[derive(Default, Clone, Copy)]
struct Stage<'a> {
    card: &'a [&'a str],
    /// More fields of `P`.
    fields: &'a str,
    /// More props.
    props: &'a str,
}

impl<'a> Stage<'a> {
    fn of(card: &'a [&'a str]) -> Self {
        Self { card, ..Self::default() }
    }

    fn write(self, seconds: f64, cues: &str) -> Game {
        let (Self { card, fields, props }, game) = (self, Game::new());
        let scene = format!(
            r#"(seconds: {seconds}, cues: [{cues}], dummies: [(name: "Ada", at: (3, 0.5, 8))], props: [
            (name: "P", shape: Ball(0.25), at: (3, 5, 0), thrower: "card.txt", {fields}),
            (name: "Mark", shape: Box((0.5, 0.5, 0.5)), at: (11, 5, 0), yaw: 90), {props}])"#
        );
        game.write("card.txt", card.join("\n")).write("scene.ron", scene);
        game
    }

    fn play(self, seconds: f64, cues: &str) -> Trace {
        self.write(seconds, cues).trace(&["simulate", "scene.ron"])
    }
}

fn throw(card: &[&str], seconds: f64) -> Trace {
    Stage::of(card).play(seconds, THROW)
}

fn say(t: f64, line: &str) -> String {
    format!("({t}, Say({line:?})),")
}

fn reports(times: &[f64]) -> String {
    times.iter().map(|t| format!("({t}, Report),")).collect()
}

fn pos(thing: &Value) -> Vector {
    vector(&thing["pos"])
}

fn worn_by(figure: &str, point: u8) -> Value {
    json!({"to": figure, "point": point})
}

#[track_caller]
fn assert_posed_as_mark(trace: &Trace) {
    assert_near(&trace.prop("P")["pos"], MARK, 1e-4);
    // The axis of a quarter turn about y, as a quaternion holds it.
    assert_near(&trace.prop("P")["rot"], [0.0, 45_f64.to_radians().sin(), 0.0], 1e-4);
}

/// One value of `P` in each report.
fn history(trace: &Trace, field: &str) -> Value {
    trace.frames("P").into_iter().map(|prop| prop[field].clone()).collect()
}
