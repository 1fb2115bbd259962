//! What is too large, too many or not a number is refused, and what is at the edge still plays.

use std::time::{Duration, Instant};

use super::*;

const MIB: usize = 1 << 20;
const BALL: &str = r#"name: "P", shape: Ball(0.2), at: (3, 3, 0)"#;

fn refusal(scene: &str) -> String {
    Game::new().write("scene.ron", scene).refusal(&["simulate", "scene.ron"])
}

fn props(count: usize) -> String {
    let prop = |index| format!(r#"(name: "P{index}", shape: Ball(0.1), at: ({}, 5, {})),"#, index % 200, index / 200);
    (0..count).map(prop).collect()
}

fn remarks(bytes: usize, mark: &str) -> String {
    format!("{mark}{}\n", "-".repeat(1021)).repeat(bytes / 1024)
}

#[test]
fn a_scene_past_a_limit_is_refused_with_the_field_and_the_limit() {
    let volley =
        r#"Volley(item: "throwing:arrow", count: 2000001, from: (0, 9, 0), to: (0, 9, 0), velocity: (0, 0, 0))"#;
    for (fields, field, limit) in [
        ("seconds: 86401".to_owned(), "seconds", "86400"),
        ("player: (at: (31001, 0, 0))".to_owned(), "at", "31000"),
        (format!("player: (inventory: {:?})", [""; 33]), "inventory", "32"),
        (r#"fill: [(from: (0, 0, 0), to: (400, 399, 399), block: "air")]"#.to_owned(), "fill", "64000000"),
        (r#"fill: [(from: (-2147483648, 0, 0), to: (2147483647, 0, 0), block: "air")]"#.to_owned(), "fill", "31000"),
        (r#"cues: [(0, Fill(from: (0, 0, 0), to: (200, 99, 99), block: "air"))]"#.to_owned(), "Fill", "2000000"),
        (format!("cues: [(0, {volley})]"), "count", "2000000"),
        (format!("cues: [(0, Say({:?}))]", "a".repeat(4097)), "Say", "4096"),
        ("cues: [(0, Select(9))]".to_owned(), "Select", "8"),
        (format!("props: [{}]", props(20_001)), "props", "20000"),
        (format!("props: [({BALL}, parts: [{}])]", r#"(name: "", shape: Ball(1)),"#.repeat(256)), "parts", "255"),
        (r#"props: [(name: "P", shape: Ball(65), at: (0, 0, 0))]"#.to_owned(), "shape", "64"),
        (format!("props: [({BALL}, throwing: (velocity: (1001, 0, 0)))]"), "velocity", "1000"),
    ] {
        assert_says(&refusal(&format!("({fields})")), &["scene.ron:1:", field, limit]);
    }
}

#[test]
fn a_file_past_its_size_is_refused_with_the_limit() {
    assert_says(&refusal(&(remarks(32 * MIB, "//") + "()")), &["scene.ron", "32 MiB"]);
    let game = Game::new();
    game.write("card.txt", "SetVelocity,on\n".to_owned() + &remarks(2 * MIB, "/*"));
    assert_says(&game.refusal(&["convert", "card.txt", "out.ron"]), &["card.txt", "2 MiB"]);
}

#[test]
fn brackets_nested_without_end_are_refused() {
    for opening in ["(", "[", "(settings: {\"a\": [", "/*"] {
        let game = Game::new();
        game.write("deep.ron", opening.repeat(50_000)).refusal(&["check", "deep.ron"]);
    }
}

#[test]
fn large_shows_are_within_the_limits() {
    let scene = format!(
        r#"{}(seconds: 86400, player: (at: (-30000, 30000, 30000)), props: [({BALL}, thrower: "card.txt"), {}],
        fill: [(from: (0, 0, 0), to: (399, 99, 399), block: "default:stone")],
        cues: [(0, Volley(item: "throwing:arrow", count: 1000000, from: (0, 9, 0), to: (9, 9, 9), velocity: (0, 0, 0)))])"#,
        remarks(16 * MIB, "//"),
        props(10_000)
    );
    let game = Game::new();
    assert!(
        game.write("scene.ron", scene)
            .write("card.txt", remarks(MIB, "/*"))
            .run(&["check", "scene.ron"])
            .status
            .success()
    );
}

#[test]
fn no_number_in_a_scene_may_be_nan_infinite_or_huge() {
    let prop_fields = [
        "yaw: #",
        "mass: #",
        "gravity: #",
        "bounce: #",
        "friction: #",
        "breaks_at: #",
        "color: (#, 0, 0)",
        "patrol: (by: (#, 0, 0), seconds: 1)",
        "patrol: (by: (1, 0, 0), seconds: #)",
        "fading: (hide_seconds: #)",
        "throwing: (velocity: (#, 0, 0))",
        "throwing: (throws: [(spin: (#, 0, 0))])",
        "throwing: (steady_spin: (#, 0, 0))",
        "throwing: (tau: #)",
        "throwing: (range: #)",
        "throwing: (air: (lift: #))",
        "throwing: (matrix: (slow_by: #))",
        "throwing: (auto_return: #)",
        "throwing: (follow: (every: #))",
        "throwing: (flight: Boomerang(hover: #, then: Player))",
        "throwing: (on_collision: [Die(after: #)])",
    ];
    let scene_fields = [
        "seconds: #",
        "hour: #",
        "player: (at: (0, #, 0))",
        r#"dummies: [(name: "Ada", at: (1, 1, 1), armour: {"fleshy": #})]"#,
        r#"signs: [(at: (#, 1, 1), text: "")]"#,
        r#"settings: {"throwing.velocity_factor": #}"#,
        "cues: [(#, Use)]",
        "cues: [(0, Walk(#, 0))]",
        r#"cues: [(0, Bow("a", (strength: #)))]"#,
        r#"cues: [(0, Arrow("a", (effects: [Explode(radius: #, push: 1, damage: 1)])))]"#,
    ];
    let templates = prop_fields.map(|field| format!("props: [({BALL}, {field})]"));
    let game = Game::new();
    for template in templates.iter().map(String::as_str).chain(scene_fields) {
        for number in ["1", "NaN", "inf", "-inf", "1e30", "-1e30"] {
            game.write("scene.ron", format!("({})", template.replace('#', number)));
            let output = game.run(&["check", "scene.ron"]);
            assert_eq!(output.status.success(), number == "1", "{template} with {number}");
        }
    }
}

#[test]
fn no_number_from_a_card_a_conf_or_a_flag_may_be_nan_infinite_or_huge() {
    let game = Game::new();
    game.write("shot.ron", SHOT);
    for number in ["nan", "NaN", "inf", "-Infinity", "1e999", "1e30", "-1e30"] {
        for (name, line) in [
            ("card.txt", format!("Velocity,<0,{number},0>")),
            ("card.txt", format!("AutoReturn,{number}")),
            ("palette.txt", format!("Alpha,{number}")),
            ("minetest.conf", format!("throwing.bow_cooldown = {number}")),
        ] {
            assert_says(&game.write(name, line).refusal(&["check", name]), &[&format!("{name}:1:")]);
        }
        let flag = format!("throwing.velocity_factor={number}");
        assert_says(&game.refusal(&["simulate", "shot.ron", "--set", &flag]), &["throwing.velocity_factor"]);
    }
}

#[test]
fn numbers_at_the_edge_of_their_range_leave_every_position_finite() {
    let throwers = [
        "velocity: (1000, -1000, 1000), steady_spin: (1000, 1000, -1000)",
        "velocity: (1000, 0, -1000), matrix: (slow_by: 0.001, same_arc: true), throw_on_collision: 1",
        "velocity: (1000, 0, 0), steady_spin: (0, 0, 1000), air: (drag: 10, lift: 10, curve: 10)",
        "flight: Straight, target: Player, tau: 0.001, range: 0, follow: (every: 0)",
    ];
    for (thrower, body) in throwers.into_iter().flat_map(|thrower| {
        ["shape: Ball(0.005), mass: 0.001, gravity: -100", "shape: Box((2, 0.005, 2)), mass: 1000000, gravity: 100"]
            .map(|body| (thrower, body))
    }) {
        let trace = Game::new().simulate(&format!(
            r#"(seconds: 1, player: (inventory: ["throwing:bow_diamond", "overarm:arrow_explosive 9"], look: (1, 0.2, 0)),
            settings: {{"throwing.velocity_factor": 10000, "throwing.realistic_trajectory": true,
                "throwing.frictional_coefficient": 1, "throwing.vertical_acceleration": -1000}},
            props: [(name: "P", {body}, at: (40, 3, 0), bounce: 1, friction: 255, throwing: ({thrower}))],
            cues: [(0, Use), (0, Say("P%throw1"))])"#
        ));
        // JSON spells NaN and infinity as null.
        let text = trace.0.iter().map(ToString::to_string).collect::<String>().replace(r#""attached":null"#, "");
        assert!(!text.contains("null"), "{thrower}, {body}");
    }
}

#[test]
fn the_largest_prop_does_not_stall_a_tick() {
    let scene = r#"(seconds: 0.05, cues: [(0, Say("P%throw1"))], props: [(name: "P", shape: Box((64, 0.005, 64)),
        at: (40, 3, 0), mass: 1000000, gravity: 100, bounce: 1, friction: 255,
        throwing: (velocity: (1000, -1000, 1000), steady_spin: (1000, 1000, -1000)))])"#;
    let trace = Game::new().write("scene.ron", scene).trace(&["simulate", "scene.ron", "--summary"]);
    assert!(trace.one("summary")["tick_ms"]["max"].as_f64().unwrap() < 500.0, "{}", trace.end());
}

#[test]
fn a_file_that_is_wrong_on_every_line_is_answered_at_once() {
    let numbered = |line: &str| (0..60_000).map(|number| line.replace('@', &number.to_string())).collect::<String>();
    for (name, text, passes) in [
        ("minetest.conf", numbered("throwing.no_@ = 1\n"), true),
        ("minetest.conf", numbered("a@ = 1\nthrowing.toolranks=y\n"), true),
        ("minetest.conf", numbered("a = \"\"\"\n@\n \"\"\"\n"), true),
        ("moon.ron", format!("{{{}}}", numbered("\"throwing.no_@\": 1,\n")), false),
        ("moon.ron", numbered("(title @)\nA line: @\n") + "{\"mod.a\": 1}", true),
        ("card.txt", numbered("/* @\n") + "RezMe,on", true),
    ] {
        let (game, started) = (Game::new(), Instant::now());
        assert_eq!(game.write(name, &text).run(&["check", name]).status.success(), passes, "{}", &text[..40]);
        assert!(started.elapsed() < Duration::from_secs(15), "{}", &text[..40]);
    }
}
