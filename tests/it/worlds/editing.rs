//! The cues with which an editor changes a running world.

use serde_json::Value;

use super::*;
use crate::game::{assert_near, number};

const CAST: &str = r#"dummies: [(name: "Ada", at: (4, 0.5, 0))],
    props: [(name: "Ball", shape: Ball(0.2), at: (3, 5, 5), throwing: (velocity: (1, 0, 0)))],
    player: (inventory: ["throwing:bow_diamond", "throwing:arrow 9"]),"#;

fn scene(seconds: f64, cues: &str) -> String {
    format!("(seconds: {seconds}, {CAST} cues: [{cues}])")
}

fn edit(seconds: f64, cues: &str) -> Trace {
    Game::new().simulate(&scene(seconds, cues))
}

fn names(things: &Value) -> Vec<&str> {
    things.as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn put_adds_a_solid_prop_or_dummy_and_replaces_whatever_has_its_name() {
    let cues = r#"(0, Put((name: "Ada", shape: Box((1, 4, 1)), at: (3, 2.5, 0)))),
        (0, PutDummy((name: "Ball", at: (0, 0.5, 3)))), (0.1, Use), (0.5, Look((0, 0, 1))), (0.5, Use)"#;
    let trace = edit(1.0, cues);
    assert_eq!((names(&trace.end()["props"]), names(&trace.end()["dummies"])), (vec!["Ada"], vec!["Ball"]));
    let hits = trace.all("hit");
    assert!((number(&hits[0]["pos"][0]) - 2.5).abs() < 1e-3 && (number(&hits[1]["pos"][2]) - 2.7).abs() < 1e-3);
}

#[test]
fn a_prop_that_is_put_again_loses_the_pending_steps_of_the_old_one() {
    let cues = r#"(0, Say("Ball%hide%ALL%0.5")), (0.2, Put((name: "Ball", shape: Ball(0.2), at: (7, 7, 7))))"#;
    assert_eq!(edit(1.0, cues).prop("Ball")["alpha"][0], 1.0);
}

#[test]
fn what_is_removed_is_gone_for_good_and_drops_the_arrows_in_it() {
    let cues = r#"(0, Use), (0.5, Remove("Ada")), (0.5, Remove("Ball")), (0.6, Say("Ball%reset")), (0.7, Rebuild)"#;
    let trace = edit(2.0, cues);
    assert!(names(&trace.end()["props"]).is_empty() && names(&trace.end()["dummies"]).is_empty());
    assert_near(&trace.end()["drops"][0]["pos"], [3.7, 0.5, 0.0], 0.2);
}

#[test]
fn an_edit_cannot_take_the_players_name_or_an_empty_one() {
    let cues = r#"(0, Remove("player")), (0, PutDummy((name: "player", at: (9, 9, 9)))),
        (0, Put((name: " ", shape: Ball(1), at: (9, 9, 9)))), (0, Equip("Ada", ()))"#;
    let trace = edit(0.1, cues);
    assert_eq!((trace.said().len(), trace.end()), (4, edit(0.1, "").end()));
}

#[test]
fn equip_changes_the_next_throw_and_outlasts_a_reset() {
    let cues = r#"(0, Equip("Ball", (velocity: (0, 0, 6)))), (0.1, Say("Ball%reset")), (0.2, Say("Ball%throw1"))"#;
    assert_near(&edit(0.3, cues).one("throw")["vel"], [0.0, 6.0, 0.0], 1e-4);
}

#[test]
fn bows_and_arrows_are_defined_and_defined_anew_while_the_game_runs() {
    let cues = r#"(0, Bow("throwing:bow_diamond", (strength: 2))),
        (0, Arrow("my:dart", (effects: [Damage(groups: {"fleshy": 11}, interval: 0)]))),
        (0, Move(2, 9)), (0, Say("/giveme my:dart")), (0.1, Use)"#;
    let trace = edit(0.5, cues);
    assert_near(&trace.one("launch")["vel"], [19.0 * 2.0, 0.0, 0.0], 1e-6);
    assert_eq!(trace.end()["dummies"]["Ada"]["hp"], 20 - 11);
}

#[test]
fn rebuild_puts_the_cast_back_and_leaves_blocks_and_the_players_arrows() {
    let vase =
        r#"(0, Put((name: "Vase", shape: Vase(0.5), at: (8, 3, 8), physical: true, breaks_at: 2))), (0, Report),"#;
    let cues = r#"(0, Use), (0, Say("Ball%throw1")), (0, Say("/fill 9,1,1 9,1,1 wool:red")),
        (0, Volley(item: "throwing:arrow", count: 5, from: (9, 2, -9), to: (19, 2, -9), velocity: (0, 0, 0))),
        (2, Rebuild), (2, Report)"#;
    let trace = edit(2.0, &format!("{vase}{cues}"));
    let (placed, rebuilt) = (trace.all("report")[0], trace.all("report")[1]);
    trace.one("break");
    trace.one("block");
    assert_eq!((&rebuilt["props"], &rebuilt["dummies"]), (&placed["props"], &placed["dummies"]));
    assert_eq!(trace.dropped("throwing:arrow"), 1);
}

#[test]
fn still_lets_edits_take_effect_with_no_time_passing() {
    let edits = r#"(0.5, Report), (0.5, Put((name: "New", shape: Ball(1), at: (9, 9, 9)))), (0.5, Still),
        (0.5, Still), (0.5, Report)"#;
    let (edited, plain) =
        (edit(0.8, &format!(r#"(0, Say("Ball%throw1")), {edits}"#)), edit(0.8, r#"(0, Say("Ball%throw1"))"#));
    let reports = edited.all("report");
    assert!(reports[1]["t"] == 0.5 && reports[1]["props"]["New"].is_object());
    assert_eq!((edited.frames("Ball")[0], edited.prop("Ball")), (edited.frames("Ball")[1], plain.prop("Ball")));
}

#[test]
fn edits_to_the_cast_are_saved_with_the_world() {
    let (game, new) = (Game::new(), r#"(0, Put((name: "New", shape: Pin(1), at: (9, 9, 9)))), (0, Remove("Ada"))"#);
    visit(&game, &scene(0.1, &format!(r#"{new}, (0, Equip("New", (velocity: (0, 0, 6))))"#)));
    let trace = visit(&game, r#"(seconds: 0.1, cues: [(0, Say("New%throw1"))])"#);
    assert_near(&trace.one("throw")["vel"], [0.0, 6.0, 0.0], 1e-4);
    assert!(names(&trace.end()["dummies"]).is_empty());
}
