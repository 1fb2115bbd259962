//! The Rezzer and the follower.

use super::*;

const REZZER: &str = "Rezzer,on\nRezObjectName,Dart\nRezInvisiDelay,0.5";

fn rez(card: &[&str], copys_card: &str, seconds: f64, cues: &str) -> Trace {
    let props = r#"(name: "Dart", shape: Ball(0.1), at: (0, 9, 0), stored: true, thrower: "dart.txt")"#;
    Stage { props, ..Stage::of(card) }
        .write(seconds, cues)
        .write("dart.txt", copys_card)
        .trace(&["simulate", "scene.ron"])
}

#[test]
fn a_rezzer_throws_numbered_copies_from_its_source_and_hides() {
    let dart = "Thrower0123OnRez,2\nSetApplyImpulse,on\nApplyImpulse2,<0,6,3>\nDirectionalVector,World";
    for (source, start) in [("RezSource", HOME), ("RezSource,Mark", MARK)] {
        let trace = rez(&[REZZER, source], dart, 1.0, &format!("{THROW}(0.45, Report),{}", say(0.6, "P%throw1")));
        let throws = trace.all("throw");
        assert_eq!(throws.iter().map(|it| &it["prop"]).collect::<Vec<_>>(), ["Dart#1", "Dart#2"]);
        assert_near(&throws[0]["pos"], start, 1e-4);
        assert_near(&throws[0]["vel"], [0.0, 3.0, -6.0], 1e-4);
        assert_eq!(history(&trace, "alpha"), json!([[1.0], [0.0]]));
        assert!(trace.all("collide").is_empty() && trace.prop("Dart").is_null());
    }
}

#[test]
fn a_temporary_copy_lasts_a_minute_and_another_is_kept() {
    for (card, is_kept) in [("TempRezMe,on", false), ("RezMe,on", true)] {
        let trace = rez(&[REZZER], card, 60.1, &format!("{THROW}(59.9, Report)"));
        assert!(trace.all("throw").is_empty() && trace.frames("Dart#1")[0].is_object());
        assert_eq!(trace.prop("Dart#1").is_object(), is_kept);
    }
}

#[test]
fn a_worn_prop_leaves_the_body_when_thrown_unless_it_is_a_rezzer() {
    for (card, attached) in [("Rezzer,off", Value::Null), (REZZER, worn_by("player", 6))] {
        let props = r#"(name: "Dart", shape: Ball(0.1), at: (0, 9, 0), stored: true)"#;
        assert_eq!(Stage { card: &[card], fields: "worn: 6", props }.play(0.1, THROW).prop("P")["attached"], attached);
    }
}

#[test]
fn a_follower_comes_to_rest_within_range_of_whom_it_follows() {
    let (ada, player) = ([3.0, 1.4, 8.0], [0.0, 1.4, 0.0]);
    for (whom, centre) in [
        ("FollowTargetType,Avatar\nFollowName,Ada", ada),
        ("FollowTargetType,Avatar\nFollowNameOrKey,Key\nFollowName,Nobody\nFollowKey,Ada", ada),
        ("FollowTargetType,Troupe", ada),
        ("FollowTargetType,Owner", player),
        ("FollowTargetType,Object\nObjectToFollow,Mark", MARK),
    ] {
        let trace = Stage::of(&["Follow,on\nMoveToTargetTau,0.2\nAtTargetRange,1", whom]).play(2.0, "");
        assert!((distance(pos(trace.prop("P")), centre) - 1.0).abs() < 0.1, "{whom}: {}", trace.prop("P"));
        assert_near(&trace.prop("P")["vel"], [0.0; 3], 0.01);
    }
}

#[test]
fn a_follower_looks_the_position_up_only_every_delay() {
    let card = ["Follow,on\nFollowTargetType,Owner\nMoveToTargetTau,0.1\nFollowerDelay,2"];
    let trace = Stage::of(&card).play(3.0, &format!("{}(1.9, Report)", say(1.0, "/teleport -9,0.5,0")));
    assert_near(&trace.frames("P")[0]["pos"], [0.0, 1.4, 0.0], 0.51);
    assert_near(&trace.prop("P")["pos"], [-9.0, 1.4, 0.0], 0.51);
}

#[test]
fn only_a_phantom_follower_passes_a_wall() {
    for (phantom, arrives) in [("FollowPhantom,on", true), ("FollowPhantom,off", false)] {
        let card = ["Follow,on\nFollowTargetType,Object\nObjectToFollow,Mark\nMoveToTargetTau,0.3", phantom];
        let stage = Stage { props: r#"(name: "Wall", shape: Box((1, 9, 9)), at: (7, 5, 0))"#, ..Stage::of(&card) };
        assert_eq!(pos(stage.play(2.0, "").prop("P"))[0] > 7.0, arrives);
    }
}
