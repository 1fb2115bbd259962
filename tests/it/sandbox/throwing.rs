//! Winding up, spin, tilt and catching.

use super::*;

const BALL: &str = r#"props: [(name: "P", shape: Ball(0.11), at: (2, 2, 0), mass: 0.43, aero: "football")]"#;

fn throw(fields: &str, held: f64, grip: &str) -> Trace {
    let cues =
        format!("(0.1, Grab), (0.2, Look((1, 0.3, 0))), {grip} (0.5, WindUp(true)), ({}, WindUp(false))", 0.5 + held);
    play(2.0 + held, fields, &cues)
}

#[test]
fn a_tap_is_a_plain_throw_and_winding_up_goes_from_gentle_to_the_hardest() {
    let plain = play(1.0, BALL, "(0.1, Grab), (0.2, Look((1, 0.3, 0))), (0.5, Use)");
    assert_near(&throw(BALL, 0.1, "").one("throw")["vel"], vector(&plain.one("throw")["vel"]), 1e-4);
    let speeds = [0.2, 0.75, 1.3, 3.0].map(|held| speed(throw(BALL, held, "").one("throw")));
    assert!(
        distance([speeds[0], speeds[1], speeds[2]], [3.6, 15.0, 26.4]) < 0.4 && speeds[3] - speeds[2] < 0.01,
        "{speeds:?}"
    );
    let heavy = throw(&BALL.replace("0.43", "50"), 3.0, "");
    assert_within(speed(heavy.one("throw")), f64::sqrt(144.0 + 2.0 * 400.0 / 50.0), 0.01);
}

#[test]
fn spin_curves_and_lifts_a_ball_the_way_that_it_says() {
    let place = |grip: &str| pos(throw(BALL, 1.3, grip).prop("P"));
    let ([_, height, side], right, left) = (place(""), place("(0.3, Spin(0, 1)),"), place("(0.3, Spin(0, -1)),"));
    assert!(right[2] > side + 1.0 && left[2] < side - 1.0, "{left:?} and {right:?}");
    assert!(place("(0.3, Spin(1, 0)),")[1] > height + 1.0);
}

#[test]
fn a_prop_is_turned_in_the_hands_and_a_disc_that_is_tilted_banks_that_way() {
    let turned = play(0.5, BALL, "(0.1, Grab), (0.2, Turn(90, 0, 0))");
    assert_near(&turned.prop("P")["rot"], [0.0, f64::sqrt(0.5), 0.0], 1e-4);
    let disc = r#"props: [(name: "P", shape: Disc(0.135), at: (2, 2, 0), mass: 0.175, aero: "frisbee",
        throwing: (velocity: (14, 0, 0), throws: [(spin: (0, 0, -50))]))]"#;
    let [left, level, right] =
        [-30, 0, 30].map(|roll| pos(throw(disc, 0.1, &format!("(0.3, Turn(0, 0, {roll})),")).prop("P"))[2]);
    assert!(left < level - 1.0 && right > level + 0.5, "{left}, {level}, {right}");
}

#[test]
fn putting_a_prop_down_calls_its_throw_off() {
    let trace = play(2.0, BALL, "(0.1, Grab), (0.2, WindUp(true)), (0.5, Grab), (0.55, Grab), (1, WindUp(false))");
    assert!(trace.all("throw").is_empty());
}

#[test]
fn ready_hands_catch_what_comes_from_ahead_in_time() {
    let ball = r#"props: [(name: "P", shape: Ball(0.1), at: (12, 2, 0.6), yaw: 180, gravity: 0, throwing: (velocity: (24, 0, 0)))]"#;
    for (cues, is_caught) in
        [("(1.2, Catch)", true), ("(0.5, Catch)", false), ("(1.2, Catch), (1.2, Look((-1, 0, 0)))", false)]
    {
        let trace = play(2.0, ball, &format!(r#"(1, Say("P%throw1")), {cues}"#));
        assert_eq!(trace.prop("P")["physical"] == false && pos(trace.prop("P"))[0].abs() < 2.0, is_caught, "{cues}");
    }
}
