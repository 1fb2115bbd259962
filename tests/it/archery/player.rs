//! The player's feet, hands and chat commands.

use super::*;
use crate::game::assert_near;

/// Its near face is at x = 1.5.
const STONE: &str = r#"fill: [(from: (2, 2, 0), to: (2, 2, 0), block: "default:stone")],"#;

fn feet(fields: &str, cues: &str) -> [f64; 3] {
    vector(&play(&[], fields, cues).end()["player"]["pos"])
}

fn platform(height: u32, block: &str) -> String {
    format!(r#"fill: [(from: (2, 1, -9), to: (40, {height}, 9), block: "{block}")],"#)
}

fn answers(lines: &[&str]) -> (Trace, Vec<String>) {
    let trace =
        play(&[], "seconds: 0.1,", &lines.iter().map(|line| format!("(0, Say({line:?})),")).collect::<String>());
    let answers = trace.said().into_iter().map(str::to_owned).collect();
    (trace, answers)
}

#[test]
fn a_slab_is_walked_up_a_block_takes_a_jump_and_two_stop_the_player() {
    let (walk, jump) = ("(0, Walk(1, 0))", "(0, Walk(1, 0)), (0, Jump(true)), (3, Jump(false))");
    for (height, block, cues, level) in [
        (1, "stairs:slab_wood", walk, 1.0),
        (1, "default:stone", walk, 0.5),
        (1, "default:stone", jump, 1.5),
        (2, "default:stone", jump, 0.5),
    ] {
        let [x, y, _] = feet(&platform(height, block), cues);
        assert!((y - level).abs() < 0.01 && (level > 0.5 || (x - 1.2).abs() < 0.01), "{block} {cues}: {x} {y}");
    }
}

#[test]
fn sneaking_is_slower_sprinting_faster_and_a_diagonal_no_faster() {
    let gone = |cues| distance(feet("seconds: 2,", cues), [0.0, 0.5, 0.0]);
    let walked = gone("(0, Walk(1, 0))");
    assert!(gone("(0, Walk(1, 0)), (0, Sneak(true))") < walked && walked < gone("(0, Walk(1, 0)), (0, Sprint(true))"));
    assert!((gone("(0, Walk(1, 1))") - walked).abs() < 0.01);
}

#[test]
fn sneaking_keeps_the_player_on_a_ledge() {
    let start = r#"(0, Say("/teleport 3,3.5,0")), (0.2, Walk(-1, 0)),"#;
    let ledge = platform(3, "default:stone");
    assert!((feet(&ledge, &format!("{start} (0.2, Sneak(true))"))[1] - 3.5).abs() < 0.01);
    assert!((feet(&ledge, start)[1] - 0.5).abs() < 0.01);
}

#[test]
fn a_swimmer_sinks_slowly_and_rises_while_jumping() {
    let (pool, start) = (platform(12, "default:water_source"), r#"(0, Say("/teleport 9,8,0")),"#);
    assert!((1.0..8.0).contains(&feet(&pool, start)[1]));
    assert!((11.0..13.5).contains(&feet(&pool, &format!("{start} (0, Jump(true))"))[1]));
}

#[test]
fn a_long_fall_ends_on_a_floor_one_block_thick() {
    let fields = r#"seconds: 12, fill: [(from: (0, 31, 0), to: (0, 31, 0), block: "default:glass")],"#;
    assert!((feet(fields, r#"(0, Say("/teleport 0,400,0"))"#)[1] - 31.5).abs() < 0.01);
}

#[test]
fn only_creative_flies() {
    let cues = "(0, Fly(true)), (0, Jump(true)), (1, Jump(false))";
    assert!((feet("", cues)[1] - 0.5).abs() < 0.01);
    assert!(feet("", &format!(r#"(0, Say("/creative on")), {cues}"#))[1] > 3.0);
}

#[test]
fn digging_takes_the_hardness_over_the_tools_speed() {
    for (tool, seconds) in [("", 4.0), ("default:pick_steel", 4.0 / 8.0)] {
        let trace = play(&[tool], STONE, "(0, Hold(true))");
        assert!((number(&trace.one("block")["t"]) - seconds).abs() < 0.04, "{tool}");
        assert_eq!(trace.held("default:cobble"), 1);
    }
}

#[test]
fn placing_spends_one_block_on_the_face_in_view() {
    let trace = play(&["default:brick 3"], STONE, "(0.1, Place), (0.2, Place)");
    // The second would be where the player stands.
    assert_near(&trace.one("block")["cell"], [1.0, 2.0, 0.0], 0.0);
    assert_eq!(trace.held("default:brick"), 2);
}

#[test]
fn hands_change_nothing_in_anothers_area() {
    let cues = r#"(0, Say("/protect 1,0,0 3,5,0 Bo")), (0, Place), (0, Hold(true))"#;
    assert!(play(&["default:brick 3"], STONE, cues).all("block").is_empty());
}

#[test]
fn arrows_are_placed_only_when_allowed_and_dug_back() {
    let cues = r#"(0, Place), (1, Set("throwing.allow_arrow_placing", "true")), (1, Place), (2, Use)"#;
    let trace = play(&["throwing:arrow 3"], STONE, cues);
    let changes: Vec<_> = trace.all("block").iter().map(|it| (number(&it["t"]), it["to"].as_str().unwrap())).collect();
    assert_eq!(changes, [(1.0, "throwing:arrow"), (2.0, "air")]);
    assert_eq!(trace.held("throwing:arrow"), 3);
}

#[test]
fn chat_commands_give_clear_and_teleport() {
    let (trace, _) = answers(&[
        "/giveme default:sand 5",
        "/clear",
        "/GIVEME default:dirt 150",
        "/teleport -7,0.5,2",
        "/teleport ~2 ~ ~",
    ]);
    assert_eq!([1, 2, 3].map(|number| slot(&trace, number)), ["default:dirt 99", "default:dirt 51", ""]);
    assert_near(&trace.end()["player"]["pos"], [-5.0, 0.5, 2.0], 0.01);
}

#[test]
fn areas_are_made_listed_and_removed_from_chat() {
    let (_, answers) = answers(&["/protect 1,1,1 2,2,2 Ada", "/protect 5,5,5 6,6,6 Bo", "/unprotect 1", "/areas"]);
    assert!(answers[3].contains("Bo") && !answers[3].contains("Ada"), "{answers:?}");
}

#[test]
fn help_names_the_commands() {
    let (_, answers) = answers(&["/help"]);
    for command in ["/giveme", "/teleport", "/set", "/clear", "/protect"] {
        assert!(answers[0].contains(command), "{command}");
    }
}

#[test]
fn a_wrong_chat_command_is_answered_and_changes_nothing() {
    let lines = [
        "/",
        "/givme",
        "/giveme",
        "/giveme no:thing",
        "/giveme default:dirt -1",
        "/giveme default:dirt 9999999999",
        "/teleport 1,2",
        "/teleport nan,0,0",
        "/teleport 1e9,0,0",
        "/teleport 1,5 2,5 3,5",
        "/set no.key 1",
        "/set throwing.velocity_factor inf",
        "/unprotect 0",
        "/fill 0,0,0 9999,9999,9999 air",
        "/time 25",
    ];
    let (trace, said) = answers(&lines);
    assert_eq!(said.len(), lines.len());
    assert_eq!(trace.end(), answers(&[]).0.end());
}
