//! Each has their own bows, and gets what comes of their own shots.

use super::*;
use crate::game::{assert_near, distance, number, vector};

const WALL: &str = r#"fill: [(from: (4, 1, -4), to: (4, 8, 4), block: "default:stone")]"#;

#[test]
fn two_shoot_each_other_in_one_tick_in_the_order_of_their_cues() {
    let trace = play([BOW, BOW], r#"seconds: 1, cues: [(0.1, As("Ada", Use)), (0.1, Use)]"#);
    assert_eq!(pairs(&trace, "launch", ["by", "item"]), [["Ada", "throwing:arrow"], ["player", "throwing:arrow"]]);
    let mut wounds = pairs(&trace, "damage", ["by", "target"]);
    wounds.sort();
    assert_eq!(wounds, [["Ada", "player"], ["player", "Ada"]]);
    assert_eq!(trace.end()["players"]["player"], trace.end()["player"]);
}

#[test]
fn one_players_blow_does_not_weaken_anothers() {
    let dummy = r#"dummies: [(name: "Robin", at: (4, 0.5, 0))]"#;
    let trace = play([BOW, BOW], &format!(r#"seconds: 1, {dummy}, cues: [(0, Use), (0.05, As("Ada", Use))]"#));
    assert_eq!(trace.end()["dummies"]["Robin"]["hp"], 20 - 3 - 3);
}

#[test]
fn with_pvp_off_players_are_spared_each_others_arrows_blasts_and_blows_and_dummies_are_not() {
    let blast = r#"(0, Arrow("my:bomb", (effects: [Explode(radius: 2, push: 0, damage: 9)])))"#;
    let bomb = r#"(0.5, Say("/clear")), (0.5, Say("/giveme throwing:bow_diamond")), (0.5, Say("/giveme my:bomb")), (0.6, Use)"#;
    let blow = r#"(1.5, Say("/teleport 6,0.5,0")), (1.5, Select(8)), (1.6, Use)"#;
    let hurt = |pvp: bool| {
        let rest = format!(
            r#"seconds: 2, settings: {{"overarm.pvp": {pvp}}}, dummies: [(name: "Robin", at: (8, 0.5, 2))],
            protect: [(from: (-9, 0, -9), to: (20, 0, 9), owner: "Ada")], cues: [{blast}, (0, Use), {bomb}, {blow}]"#
        );
        let trace = play([BOW, ""], &rest);
        trace.all("damage").iter().map(|wound| wound["target"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(hurt(true), ["Ada", "Ada", "Robin", "Ada"]);
    assert_eq!(hurt(false), ["Robin"]);
}

#[test]
fn a_draw_and_a_cooldown_are_each_archers_own() {
    let longbow = r#""overarm:longbow", "throwing:arrow 5""#;
    let cues = r#"(0, Look((1, 1, 0))), (0, Hold(true)), (1.5, As("Ada", Hold(true))), (1.5, As("Ada", Select(3))),
        (1.6, As("Ada", Select(1))), (1.6, As("Ada", Use)), (2, Hold(false))"#;
    let trace = play([longbow, longbow], &format!("seconds: 2.1, cues: [{cues}]"));
    let speed = |launch: &Value| distance(vector(&launch["vel"]), [0.0; 3]);
    let [tap, full_draw] = trace.all("launch")[..] else { panic!("{trace:?}") };
    assert!((speed(tap) / speed(full_draw) - 0.2).abs() < 1e-9);
}

#[test]
fn a_teleport_and_a_rank_go_to_whoever_shot() {
    let hers = r#""throwing:bow_diamond", "throwing:arrow_teleport""#;
    let trace = play([BOW, hers], &format!(r#"seconds: 1, {WALL}, cues: [(0, As("Ada", Use))]"#));
    let players = &trace.end()["players"];
    assert!((number(&players["Ada"]["pos"][0]) - 4.8).abs() < 0.01);
    assert_near(&players["player"]["pos"], [0.0, 0.5, 0.0], 1e-9);
    let has_hits = |name: &str| players[name]["inventory"][0].as_str().unwrap().contains("hits");
    assert_eq!((has_hits("Ada"), has_hits("player")), (true, false));
}

#[test]
fn an_area_is_open_to_its_owner_and_refunds_anyone_else() {
    let diggers = r#""throwing:bow_diamond", "throwing:arrow_dig 2""#;
    let cues = r#"(0, Use), (0.5, As("Ada", Use)), (1, Survey(from: (4, 3, 0), to: (4, 2, 0)))"#;
    let area = r#"protect: [(from: (4, 1, -4), to: (4, 8, 4), owner: "Ada")]"#;
    let trace = play([diggers, diggers], &format!("seconds: 1, {WALL}, {area}, cues: [{cues}]"));
    assert_eq!(["player", "Ada"].map(|name| trace.held_by(name, "throwing:arrow_dig")), [2, 1]);
    assert_eq!(pairs(&trace, "chat", ["to", "text"]), [["player", "This area is protected by Ada."]]);
    assert_eq!(trace.one("survey")["blocks"], serde_json::json!({"air": 1, "default:stone": 1}));
}

#[test]
fn a_block_that_two_finish_in_one_tick_is_dug_once() {
    let sand = r#"fill: [(from: (4, 2, 0), to: (4, 2, 0), block: "default:sand")]"#;
    let trace = play(["", ""], &format!(r#"seconds: 3, {sand}, cues: [(0, Hold(true)), (0, As("Ada", Hold(true)))]"#));
    let slots = |name: &str| trace.end()["players"][name]["inventory"].as_array().unwrap().clone();
    let held: Vec<_> = [slots("player"), slots("Ada")].concat().into_iter().filter(|slot| slot != "").collect();
    assert_eq!(held, ["default:sand"]);
}

#[test]
fn a_drop_within_reach_of_two_goes_to_the_nearer_unless_they_are_full() {
    let full = vec![r#""default:stone 99""#; 32].join(",");
    for (hers, has_it) in [("", [0, 1]), (&*full, [1, 0])] {
        // It is tossed straight up, and comes down where the player stood before stepping back.
        let cues = r#"(0, Look((0, 1, 0))), (0, Drop(1)), (0.1, Say("/teleport -0.9,0.5,0")),
            (0.1, As("Ada", Say("/teleport 0.6,0.5,0")))"#;
        let trace = play([r#""default:diamond""#, hers], &format!("seconds: 3, cues: [{cues}]"));
        assert_eq!(["player", "Ada"].map(|name| trace.held_by(name, "default:diamond")), has_it);
    }
}

#[test]
fn a_player_who_is_knocked_out_wakes_at_their_own_home() {
    let cues = r#"(0, As("Ada", Say("/teleport 3,0.5,0"))), (0, Arrow("throwing:arrow",
        (effects: [Damage(groups: {"fleshy": 99}, interval: 0)]))), (0.1, Use)"#;
    let trace = play([BOW, ""], &format!("seconds: 1, cues: [{cues}]"));
    assert_near(&trace.end()["players"]["Ada"]["pos"], [8.0, 0.5, 0.0], 1e-6);
    assert_eq!(trace.all("chat")[1]["to"], "Ada");
}
