//! Props know their carrier, their owner and their thrower.

use serde_json::json;

use super::*;
use crate::game::{assert_near, number};

const BALL: &str = r#"(name: "Ball", shape: Ball(0.3), at: (4, 2, 0), throwing: (velocity: (0, 0, 3))"#;

#[test]
fn what_one_carries_another_cannot_take() {
    let cues = r#"(0.1, Grab), (0.1, As("Ada", Grab)), (0.2, As("Ada", Say("Ball%attach"))),
        (0.2, As("Ada", Say("Ball%throw1"))), (0.3, As("Ada", Use)), (0.4, Use)"#;
    let trace = play(["", ""], &format!("seconds: 1, props: [{BALL})], cues: [{cues}]"));
    assert_eq!(pairs(&trace, "chat", ["to", "text"]), [["Ada", "player is carrying Ball."]; 3]);
    assert_eq!(pairs(&trace, "throw", ["prop", "by"]), [["Ball", "player"]]);
}

#[test]
fn only_its_owner_commands_picks_up_or_edits_a_prop() {
    let put = r#"Put((name: "Ball", shape: Ball(0.1), at: (0, 9, 9)))"#;
    let dummy = r#"PutDummy((name: "Ball", at: (0, 9, 9)))"#;
    let says = [r#"Say("Ball%throw1")"#, r#"Say("/66 ball%die")"#];
    for cue in ["Grab", r#"Remove("Ball")"#, r#"Equip("Ball", ())"#, put, dummy].into_iter().chain(says) {
        let props = format!(r#"seconds: 0.5, props: [{BALL}, owner: "Ada")]"#);
        let refused = play(["", ""], &format!("{props}, cues: [(0.1, {cue})]"));
        assert_eq!(pairs(&refused, "chat", ["to", "text"]), [["player", "Ball belongs to Ada."]], "{cue}");
        assert_near(&refused.prop("Ball")["pos"], [4.0, 2.0, 0.0], 1e-6);
        assert_eq!(play(["", ""], &format!(r#"{props}, cues: [(0.1, As("Ada", {cue}))]"#)).said(), [""; 0], "{cue}");
    }
}

#[test]
fn an_owned_prop_is_not_reached_through_another_prop_a_rebuild_or_by_being_away() {
    let relay = r#"(name: "Relay", shape: Ball(0.1), at: (0, 1, 5),
        throwing: (on_collision: [Control(command: "Ball%reset", after: 0.1)]))"#;
    let cues = r#"(0, As("Ada", Say("Ball%detach"))), (0, Say("Ball%attach")), (0, Rebuild), (0, Say("Relay%throw1"))"#;
    let trace = play(["", ""], &format!(r#"seconds: 1, props: [{BALL}, owner: "Ada"), {relay}], cues: [{cues}]"#));
    assert_eq!(trace.said(), ["Ball belongs to Ada."; 2]);
    assert!(trace.prop("Ball").is_null());
}

#[test]
fn player_in_a_thrower_is_whoever_threw_and_a_name_finds_a_player() {
    for (thrower, catcher) in [
        ("target: Player", "Ada"),
        (r#"target: Dummy("player"), receiver: (who: Dummy("PLAYER"), point: 6)"#, "player"),
        ("target: NearestDummy, receiver: (who: NearestDummy, point: 6)", "player"),
    ] {
        let ball = format!(
            r#"(name: "Ball", shape: Ball(0.1), at: (7, 2, 3),
            throwing: (flight: Straight, tau: 0.2, on_arrival: [Attach(6)], {thrower}))"#
        );
        let trace =
            play(["", ""], &format!(r#"seconds: 3, props: [{ball}], cues: [(0, As("Ada", Say("Ball%throw1")))]"#));
        assert_eq!(trace.prop("Ball")["attached"]["to"], catcher, "{thrower}");
    }
}

#[test]
fn a_copy_and_a_chained_throw_are_still_the_throwers() {
    let props = r#"(name: "Tube", shape: Ball(0.1), at: (4, 3, 5), throwing: (rezzer: (copy: "Pea"))),
        (name: "Pea", shape: Ball(0.1), at: (0, 0, 0), stored: true, throwing: (throw_on_rez: 1, throw_on_collision: 2))"#;
    let trace = play(["", ""], &format!(r#"seconds: 1, props: [{props}], cues: [(0, As("Ada", Say("Tube%throw1")))]"#));
    assert_eq!(pairs(&trace, "throw", ["prop", "by"])[..2], [["Pea#1", "Ada"]; 2]);
}

#[test]
fn a_prop_is_worn_by_its_owner_or_by_whoever_attaches_it() {
    let hat = r#"(name: "Hat", shape: Hat(0.2), at: (0, 9, 0), worn: 2, owner: "Ada")"#;
    let cues = r#"(0, As("Ada", Say("Ball%attach%5")))"#;
    let trace = play(["", ""], &format!("seconds: 0.1, props: [{hat}, {BALL})], cues: [{cues}]"));
    assert_eq!(trace.prop("Hat")["attached"], json!({"to": "Ada", "point": 2}));
    assert_eq!(trace.prop("Ball")["attached"], json!({"to": "Ada", "point": 5}));
}

#[test]
fn players_are_solid_to_props_and_to_each_other() {
    let ball = r#"(name: "Ball", shape: Ball(0.2), at: (5, 1.8, 0), throwing: (velocity: (20, 0, 0)))"#;
    let cues = r#"(0, Say("Ball%throw1")), (0.5, Remove("Ball")), (0.5, Walk(1, 0))"#;
    let trace = play(["", ""], &format!("seconds: 4, props: [{ball}], cues: [{cues}]"));
    assert_eq!(trace.all("collide")[0]["with"], "Ada");
    assert!((number(&trace.end()["player"]["pos"][0]) - (8.0 - 0.6)).abs() < 0.02);
}
