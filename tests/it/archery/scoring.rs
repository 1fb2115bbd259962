//! Ringed targets, patrols, and the verdict on a challenge.

use serde_json::json;

use super::*;
use crate::game::assert_near;

const KIT: [&str; 2] = ["throwing:bow_diamond", "throwing:arrow_diamond 9"];
/// Five rings, each 0.2 m wide, centred on the line of sight.
const BOARD: &str = r#"(name: "Board", shape: Disc(1), at: (6, 2, 0), pitch: 90, rings: 5),"#;
/// Shots that hit the board, and miss it.
const HIT: &str = "Look((1, 0, 0))";
const MISS: &str = "Look((0, -1, 9))";

fn challenge(props: &str, rules: &str, cues: &str) -> Trace {
    let fields = format!(
        r#"seconds: 9, {WEIGHTLESS} props: [{props}], dummies: [(name: "Ada", at: (-4, 0.5, 0))],
        challenge: (title: "Trial", stars: (1, 2), {rules}),"#
    );
    play(&KIT, &fields, cues)
}

fn shots(aims: &[&str]) -> String {
    aims.iter().zip(0..).map(|(aim, step)| format!("({0}, {aim}), ({0}, Use),", f64::from(step) * 0.6)).collect()
}

fn verdicts(trace: &Trace) -> Vec<&str> {
    trace.0.iter().filter_map(|line| line["event"].as_str()).filter(|event| ["won", "lost"].contains(event)).collect()
}

#[test]
fn the_outermost_ring_scores_one_and_each_further_in_one_more() {
    let offsets = [(0.1, 0.0), (0.0, -0.3), (-0.3, 0.4), (0.7, 0.0), (0.0, 0.9), (0.8, 0.8)];
    let cues = offsets.map(|(up, across)| loose([1.0, 2.0 + up, across], [50.0, 0.0, 0.0])).concat();
    let trace = play(&[], &format!("seconds: 0.5, {WEIGHTLESS} props: [{BOARD}],"), &cues);
    let mut points: Vec<_> = trace.all("score").iter().map(|score| score["points"].as_u64().unwrap()).collect();
    points.sort_unstable();
    assert_eq!(points, [1, 2, 3, 4, 5]);
}

#[test]
fn a_patrol_glides_out_and_back_in_its_seconds_and_is_hit_where_it_is() {
    let fields = format!(
        r#"seconds: 4, {WEIGHTLESS}
        props: [(name: "Duck", shape: Ball(0.4), at: (3, 2, -6), patrol: (by: (0, 0, 6), seconds: 4))],"#
    );
    let trace = play(&KIT, &fields, "(0, Use), (1, Report), (1.9, Use), (2, Report), (3, Report)");
    for (duck, z) in trace.frames("Duck").into_iter().zip([-3.0, 0.0, -3.0, -6.0]) {
        assert_near(&duck["pos"], [3.0, 2.0, z], 0.01);
    }
    assert_eq!((&trace.one("hit")["id"], &trace.one("hit")["target"]), (&json!(2), &json!("Duck")));
}

#[test]
fn fewer_throws_earn_more_stars() {
    for (aims, stars) in [(&[HIT, HIT][..], 3), (&[MISS, HIT], 2), (&[MISS, MISS, HIT], 1)] {
        let trace = challenge(BOARD, r#"goals: [Hit("Board")]"#, &shots(aims));
        assert_eq!((&trace.one("won")["stars"], &trace.one("won")["throws"]), (&json!(stars), &json!(4 - stars)));
    }
}

#[test]
fn each_goal_is_won_by_doing_it_and_not_by_waiting() {
    let prop = |name: &str, fields: &str| format!(r#"(name: "{name}", shape: Ball(0.3), {fields}),"#);
    let thrown = |thrower: &str| prop("Ball", &format!("at: (3, 3, 3), bounce: 0.8, throwing: ({thrower})"));
    let throw = r#"(0, Say("Ball%throw1"))"#.to_owned();
    let pin = r#"(name: "Pin", shape: Box((0.2, 1.8, 0.2)), at: (3, 1.4, 0), physical: true),"#;
    let roof = r#"(name: "Roof", shape: Box((2, 0.2, 2)), at: (3, 4, 3)),"#;
    for (goal, props, cues) in [
        ("Score(10)", BOARD.to_owned(), shots(&[HIT, HIT])),
        (r#"Topple("Pin")"#, pin.to_owned(), shots(&[HIT])),
        (r#"Break("Egg")"#, prop("Egg", "at: (3, 2, 0), breaks_at: 5"), shots(&[HIT])),
        (r#"Fell("Ada")"#, String::new(), shots(&["Look((-1, 0, 0))"; 3])),
        ("Reach(from: (5, 0, -1), to: (7, 1, 1))", String::new(), "(0, Walk(1, 0))".to_owned()),
        (r#"Bring(prop: "Ball", from: (2, 0, 2), to: (4, 1, 4))"#, thrown(""), throw.clone()),
        (r#"Catch("Ball")"#, thrown("flight: Straight, target: Player, on_arrival: [Attach(6)]"), throw.clone()),
        (
            r#"Bank(prop: "Ball", off: "default:dirt_with_grass", to: "Roof")"#,
            thrown("velocity: (0, 0, -15)") + roof,
            throw.clone(),
        ),
    ] {
        let rules = format!("goals: [{goal}]");
        assert_eq!(verdicts(&challenge(&props, &rules, &cues)), ["won"], "{goal}");
        assert_eq!(verdicts(&challenge(&props, &rules, "")), [""; 0], "{goal}");
    }
}

#[test]
fn a_starred_name_needs_every_prop_that_starts_so() {
    let props = format!(r#"{BOARD} (name: "Board2", shape: Ball(1), at: (0, 2, -6))"#);
    assert_eq!(verdicts(&challenge(&props, r#"goals: [Hit("Bo*")]"#, &shots(&[HIT, HIT]))), [""; 0]);
    assert_eq!(verdicts(&challenge(&props, r#"goals: [Hit("Bo*")]"#, &shots(&[HIT, "Look((0, 0, -1))"]))), ["won"]);
}

#[test]
fn the_last_allowed_throw_can_win_and_has_seven_seconds_to() {
    let rules = r#"goals: [Hit("Board")], most_throws: 2"#;
    assert_eq!(verdicts(&challenge(BOARD, rules, &shots(&[MISS, HIT]))), ["won"]);
    assert_eq!(verdicts(&challenge(BOARD, rules, &shots(&[MISS, MISS, HIT]))), ["lost"]);
    let waited = challenge(BOARD, rules, &shots(&[MISS, MISS]));
    assert!((number(&waited.one("lost")["t"]) - (0.6 + 7.0)).abs() < 0.04);
}

#[test]
fn feet_under_the_floor_lose() {
    assert_eq!(verdicts(&challenge(BOARD, r#"goals: [Hit("Board")], floor: 1"#, "")), ["lost"]);
}

#[test]
fn commands_and_edits_forfeit_a_challenge_and_talk_and_the_volume_do_not() {
    for (cue, verdict) in [
        (r#"Say("/teleport 1,0.5,0")"#, "lost"),
        (r#"Say("Board%hide%ALL")"#, "lost"),
        (r#"Set("throwing.velocity_factor", "40")"#, "lost"),
        (r#"Remove("Ada")"#, "lost"),
        (r#"Say("Here goes")"#, "won"),
        (r#"Say("/help")"#, "won"),
        (r#"Set("overarm.volume", "0")"#, "won"),
    ] {
        assert_eq!(
            verdicts(&challenge(BOARD, r#"goals: [Hit("Board")]"#, &format!("(0, {cue}), (1, Use)"))),
            [verdict],
            "{cue}"
        );
    }
}

#[test]
fn a_challenge_plays_its_solution_only_when_asked() {
    let rules = r#"challenge: (title: "Trial", stars: (1, 2), goals: [Hit("Board")], solution: [(0, Use)]),"#;
    let game = Game::new();
    assert_eq!(verdicts(&game.simulate(&scene(&KIT, &format!("props: [{BOARD}], {rules}"), ""))), [""; 0]);
    assert_eq!(verdicts(&game.trace(&["simulate", "scene.ron", "--solution"])), ["won"]);
}
