//! What a hit sets off.

use super::*;

/// Thrown down at 5 m/s, `P` meets the ground with its centre at y = 0.75.
const DOWN: &str = "SetVelocity,on\nVelocity,<0,0,-5>";
const GATE: &str = "CollisionPostActions1,on";

fn landing() -> f64 {
    ((25.0 + 2.0 * GRAVITY * 4.25).sqrt() - 5.0) / GRAVITY
}

/// With a report just before and just after so many seconds from the landing.
fn around(stage: Stage, delay: f64) -> Trace {
    stage.play(landing() + delay + 0.06, &format!("{THROW}{}", reports(&[landing() + delay - 0.06])))
}

#[test]
fn a_prop_freezes_where_it_touched_and_is_freed_later() {
    let trace = around(Stage::of(&[DOWN, GATE, "SetNonPhysOnCollide,on", "MakePhysAfterPost,0.5"]), 0.5);
    assert!((number(&trace.all("collide")[0]["t"]) - landing()).abs() < 0.03);
    assert_near(&trace.frames("P")[0]["pos"], [3.0, 0.75, 0.0], 0.01);
    assert_eq!(history(&trace, "physical"), json!([false, true]));
}

#[test]
fn actions_run_once_and_only_during_a_throw_whose_gate_is_on() {
    for gate in 1..=3 {
        let card = [DOWN, &format!("CollisionPostActions{gate},on"), "ChatOnCollide,on"];
        for number in 1..=3 {
            let trace = Stage::of(&card).play(2.0, &say(0.0, &format!("P%throw{number}")));
            assert!(trace.all("collide").len() > 1);
            assert_eq!(trace.said(), ["P"].repeat(usize::from(gate == number)), "gate {gate}, throw {number}");
        }
    }
}

#[test]
fn the_first_collision_can_be_ignored() {
    let trace = throw(&[DOWN, GATE, "IgnoreFirstCollision,on", "ChatOnCollide,on"], 2.0);
    assert_eq!(trace.one("chat")["t"], trace.all("collide")[1]["t"]);
}

#[test]
fn what_a_prop_rests_on_is_not_hit_until_it_has_left_it() {
    let stage = Stage {
        props: r#"(name: "Shelf", shape: Box((2, 0.5, 2)), at: (3, 4.5, 0))"#,
        ..Stage::of(&["SetVelocity,on\nVelocity,<0,0,4.9>"])
    };
    let trace = stage.play(1.1, THROW);
    assert!(trace.one("collide")["with"] == "Shelf" && (number(&trace.one("collide")["t"]) - 1.0).abs() < 0.04);
}

#[test]
fn a_hit_matches_the_pose_of_target_one_or_else_of_what_was_hit() {
    let actions = "SetMatchPosOnCollide,on\nSetMatchRotOnCollide,on\nSetNonPhysOnCollide,on";
    for card in [[DOWN, "ThrowerObjectTargetName1,Mark"], ["SetVelocity,on", "Velocity,<90,0,0>"]] {
        let trace = throw(&[card[0], card[1], GATE, actions], 1.0);
        assert_posed_as_mark(&trace);
    }
}

#[test]
fn a_hit_stops_even_a_constant_spin() {
    let card = [DOWN, GATE, "SetTargetOmega,on\nTargetOmega,<0,0,1>,5,1", "SetStopSpinOnCollide,on"];
    let trace = around(Stage::of(&card), 0.0);
    assert_near(&trace.frames("P")[0]["spin"], [0.0, 5.0, 0.0], 0.01);
    assert_near(&trace.prop("P")["spin"], [0.0; 3], 0.01);
}

#[test]
fn a_prop_dies_after_its_delay_and_its_command_is_still_sent() {
    let card = [DOWN, GATE, "DieOnCollide,on,0.3", "ControlOnCollide,on,Mark,hide,ALL", "ControlOnCollideDelay,0.8"];
    let dying = around(Stage::of(&card), 0.3);
    assert!(dying.frames("P")[0].is_object() && dying.prop("P").is_null());
    let trace = around(Stage::of(&card), 0.8);
    assert_eq!(trace.frames("Mark").iter().map(|mark| number(&mark["alpha"][0])).collect::<Vec<_>>(), [1.0, 0.0]);
}

#[test]
fn a_hit_changes_the_material() {
    let trace =
        Stage::of(&[DOWN, GATE, "MaterialsOnCollide,on,0.1,0.5,0,0.3"]).play(2.0, &format!("{THROW}(1, Report)"));
    let [early, late] = [0, 1].map(|frame| number(&trace.frames("P")[frame]["vel"][1]));
    assert!((early - late - 0.1 * GRAVITY).abs() < 0.01, "{early} {late}");
}

#[test]
fn a_prop_speaks_as_a_contact_starts_and_ends_and_channel_66_commands() {
    let trace = throw(&[DOWN, GATE, "ChatOnCollide,on,-4,Oof, again", "ChatOffCollide,on,66,Mark%die"], 1.0);
    let chats = trace.all("chat");
    assert_eq!((&chats[0]["channel"], &chats[0]["text"]), (&json!(-4), &json!("Oof, again")));
    assert!(number(&chats[1]["t"]) > number(&chats[0]["t"]) && trace.prop("Mark").is_null());
}

#[test]
fn a_chained_throw_needs_no_gate_and_ends_when_its_own_actions_run() {
    let chain = "SetVelocity,on\nSetApplyImpulse,on\nApplyImpulse,<0,0,-5>\nApplyImpulse2,<0,0,2.45>\nThrowOnCollide,2";
    let numbers =
        |card: &[&str]| throw(card, 2.3).all("throw").iter().map(|it| it["number"].clone()).collect::<Value>();
    // Each hop takes half a second.
    assert_eq!(numbers(&[chain]), json!([1, 2, 2, 2, 2]));
    assert_eq!(numbers(&[chain, "CollisionPostActions2,on"]), json!([1, 2]));
    assert_eq!(numbers(&[chain, GATE, "SetNonPhysOnCollide,on"]), json!([1]));
    assert_eq!(numbers(&[chain, "AutoReturn,1.3"]), json!([1, 2, 2]));
}

#[test]
fn a_catch_takes_off_a_folder_after_its_delay_and_a_worn_prop_does_not_return() {
    let stage = Stage {
        props: r#"(name: "Cap", shape: Hat(0.2), at: (0, 3, 0), worn: 2, folder: "Hats"),
            (name: "Boot", shape: Ball(0.1), at: (0, 3, 0), worn: 7, folder: "Shoes")"#,
        ..Stage::of(&[DOWN, GATE, "AttachOnCollide,on,1", "RemoveFolder,Hats\nRemoveFolderDelay,1", "AutoReturn,1"])
    };
    let trace = around(stage, 1.0);
    assert!(trace.frames("Cap")[0].is_object() && trace.prop("Cap").is_null() && trace.prop("Boot").is_object());
    assert_eq!(trace.prop("P")["attached"], worn_by("player", 1));
}

#[test]
fn props_that_command_each_other_in_a_ring_do_not_hang_a_tick() {
    let link = |name: &str, next: &str| {
        format!(
            r#"(name: "{name}", shape: Ball(0.1), at: (9, 9, 9), throwing: (flight: Straight, target: Prop("{next}"),
            on_arrival: [Control(command: "{next}%throw1"), Say(channel: 66, text: "{next}%throw1")])),"#
        )
    };
    let trace =
        Stage { props: &(link("A", "B") + &link("B", "A")), ..Stage::default() }.play(1.0, &say(0.0, "A%throw1"));
    assert!(trace.all("throw").len() > 2 && trace.end()["t"] == 1.0);
}

#[test]
fn a_prop_breaks_only_when_struck_at_its_speed() {
    // The ground is met at the square root of 25 + 2 × 9.8 × 4.25, which is 10.4 m/s.
    for (fields, breaks) in [("breaks_at: 10", 1), ("breaks_at: 11", 0)] {
        assert_eq!(Stage { fields, ..Stage::of(&[DOWN]) }.play(1.0, THROW).all("break").len(), breaks);
    }
}
