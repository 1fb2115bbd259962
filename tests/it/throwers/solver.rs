//! `overarm solve`, and `overarm convert`, which writes throwers too.

use super::*;

const TARGET: Vector = [-5.0, 7.0, -6.0];
const SOLVE: [&str; 6] = ["solve", "scene.ron", "--prop", "P", "--target", "-5,7,-6"];
const BRISK: Stage = Stage { card: &["SetVelocity,on\nVelocity,<15,0,0>"], fields: "yaw: 30", props: "" };

/// The trace of the solved throw, with a report in every tick.
fn solved(stage: Stage, throw: &str, flags: &[&str]) -> Trace {
    let ticks: Vec<_> = (0..240).map(|tick| f64::from(tick) / 60.0).collect();
    let game = stage.write(4.0, &(say(0.0, &format!("P%throw{throw}")) + &reports(&ticks)));
    game.trace(&[&SOLVE[..], &["--out", "aimed.ron", "--throw", throw], flags].concat());
    game.write("card.txt", game.read("aimed.ron")).trace(&["simulate", "scene.ron"])
}

/// When the path passes through the target.
#[track_caller]
fn passes_at(trace: &Trace) -> f64 {
    let path: Vec<_> = trace.frames("P").into_iter().map(pos).collect();
    let between = |step: usize| {
        let (from, to, part) = (path[step / 20], path[step / 20 + 1], (step % 20) as f64 / 20.0);
        distance([0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * part), TARGET)
    };
    let nearest = (0..(path.len() - 1) * 20).min_by(|&a, &b| between(a).total_cmp(&between(b))).unwrap();
    assert!(between(nearest) < 0.02, "it misses by {} m", between(nearest));
    nearest as f64 / 20.0 / 60.0
}

fn launch(trace: &Trace) -> Vector {
    vector(&trace.one("throw")["vel"])
}

#[test]
fn by_default_the_launch_is_the_slowest_that_gets_there() {
    let trace = solved(BRISK, "1", &[]);
    passes_at(&trace);
    let least = (GRAVITY * (2.0 + distance(HOME, TARGET))).sqrt();
    assert!((distance(launch(&trace), [0.0; 3]) - least).abs() < 0.1);
}

#[test]
fn the_low_and_the_high_arc_keep_the_speed_and_take_the_angles_of_the_formula() {
    let (speed, across, up) = (15.0_f64, 10.0, 2.0);
    let root = (speed.powi(4) - GRAVITY * (GRAVITY * across * across + 2.0 * up * speed * speed)).sqrt();
    for (arc, sign) in [("low", -1.0), ("high", 1.0)] {
        let trace = solved(BRISK, "1", &["--arc", arc]);
        passes_at(&trace);
        let (rise, run) = ((speed * speed + sign * root) / (GRAVITY * across)).atan().sin_cos();
        assert_near(&trace.one("throw")["vel"], [-0.8 * run, rise, -0.6 * run].map(|it| it * speed), 0.1);
    }
}

#[test]
fn a_chosen_flight_time_is_kept_whatever_the_air_the_matrix_or_the_gravity() {
    for (thrower, fields) in [
        ("(velocity: (1, 0, 0))", ""),
        ("(velocity: (1, 0, 0))", "gravity: 0"),
        ("(velocity: (1, 0, 0), frame: World)", "gravity: 2.5, yaw: 70, pitch: 20"),
        ("(velocity: (1, 0, 0), air: (drag: 0.05, lift: 0.03))", ""),
        ("(velocity: (1, 0, 0), steady_spin: (0, 0, 8), air: (curve: 0.1))", ""),
        ("(velocity: (1, 0, 0), matrix: (after: 0.5, slow_by: 3, same_arc: true))", ""),
    ] {
        let trace = solved(Stage { card: &[thrower], fields, props: "" }, "1", &["--seconds", "1.5"]);
        assert!((passes_at(&trace) - 1.5).abs() < 0.01, "{thrower} {fields}");
    }
}

#[test]
fn the_gentlest_throw_is_one_that_arrives_before_it_is_called_home() {
    assert!(passes_at(&solved(Stage::of(&["(velocity: (1, 0, 0), auto_return: 0.8)"]), "1", &[])) < 0.8);
}

#[test]
fn a_throw_that_the_air_bends_right_round_can_be_aimed() {
    for curve in [0.1, 0.14, -0.215] {
        let thrower = format!("(velocity: (6, 0, 0), steady_spin: (0, 0, 20), air: (lift: 0.02, curve: {curve}))");
        passes_at(&solved(Stage::of(&[&thrower]), "1", &[]));
    }
}

#[test]
fn solving_one_impulse_leaves_the_rest_of_the_card_alone() {
    let stage = Stage::of(&["SetApplyImpulse,on\nApplyImpulse,<1,2,3>\nApplyImpulse2,<4,5,6>\nAutoReturn,9"]);
    passes_at(&solved(stage, "2", &[]));
    let game = stage.write(0.1, THROW);
    game.trace(&[&SOLVE[..], &["--out", "card.txt", "--throw", "2"]].concat());
    assert!(game.read("card.txt").contains("AutoReturn,9"));
    assert_eq!(launch(&game.trace(&["simulate", "scene.ron"])), [1.0, 3.0, -2.0]);
}

#[test]
fn what_cannot_be_solved_is_said_plainly_and_nothing_is_written() {
    for (card, flags, cause) in [
        ("SetVelocity,on\nVelocity,<5,0,0>", &["--arc", "low"][..], "out of reach"),
        ("(velocity: (9, 0, 0), matrix: (after: 0, slow_by: 1000, freeze_after: 0.1))", &[], "out of reach"),
        ("(velocity: (9, 0, 0), auto_return: 1)", &["--seconds", "2"], "`auto_return`"),
        ("(velocity: (15, 0, 0), auto_return: 1.5)", &["--arc", "high"], "`auto_return`"),
        ("SetMoveToTarget,on\nThrowerTarget,Object\nThrowerObjectTargetName1,Mark", &[], "free flight"),
    ] {
        let game = Stage::of(&[card]).write(1.0, "");
        let message = game.refusal(&[&SOLVE[..], &["--out", "aimed.txt"], flags].concat());
        assert!(message.contains(cause) && !game.path("aimed.txt").exists(), "{message}");
    }
    let absent = ["solve", "scene.ron", "--prop", "Nobody", "--target", "1,2,3", "--out", "aimed.txt"];
    assert!(BRISK.write(1.0, "").refusal(&absent).contains("Nobody"));
}

#[test]
fn a_card_flies_the_same_as_ron_and_as_a_card_again() {
    let card =
        ["SetVelocity,on\nVelocity,<2,.5,-3>\nCollisionPostActions1,on\nChatOnCollide,on,3,Hi\nThrowOnCollide,2"];
    let game = Stage::of(&card).write(2.0, THROW);
    let original = game.trace(&["simulate", "scene.ron"]);
    game.trace(&["convert", "card.txt", "there.ron"]);
    game.trace(&["convert", "there.ron", "back.txt"]);
    for file in ["there.ron", "back.txt"] {
        assert_eq!(game.write("card.txt", game.read(file)).trace(&["simulate", "scene.ron"]), original, "{file}");
    }
}

#[test]
fn convert_names_what_a_card_cannot_hold() {
    let output = Game::new().write("disc.ron", "(air: (lift: 0.1))").run(&["convert", "disc.ron", "disc.txt"]);
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("`air`"));
}
