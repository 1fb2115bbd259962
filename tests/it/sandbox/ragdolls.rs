//! A figure that is hit hard goes down, and gets up again.

use super::*;

const DUMMY: &str = r#"dummies: [(name: "Robin", at: (8, 0.5, 0))],"#;

fn ball_at_the_chest(kilograms: f64) -> String {
    format!(
        r#"props: [(name: "Ball", shape: Ball(0.3), at: (5, 1.7, 0), mass: {kilograms}, throwing: (velocity: (15, 0, 0)))]"#
    )
}

fn place_of_robin(fields: &str, cues: &str) -> Vector {
    pos(&play(4.0, fields, &format!(r#"(0.1, Say("Ball%throw1")), {cues}"#)).end()["dummies"]["Robin"])
}

#[test]
fn a_heavy_prop_sends_a_dummy_flying_until_it_is_rebuilt() {
    let [x, y, _] = place_of_robin(&format!("{ON} {DUMMY} {}", ball_at_the_chest(25.0)), "");
    assert!(x > 9.0 && (y - 0.5).abs() < 0.01, "{x}, {y}");
    for (settings, kilograms, cues) in [(ON, 1.0, ""), ("", 25.0, ""), (ON, 25.0, "(2, Rebuild)")] {
        assert_eq!(
            place_of_robin(&format!("{settings} {DUMMY} {}", ball_at_the_chest(kilograms)), cues),
            [8.0, 0.5, 0.0]
        );
    }
}

#[test]
fn a_player_who_is_down_cannot_walk_or_shoot_until_they_get_up() {
    let player =
        r#"player: (at: (8, 0.5, 0), look: (0, 0, 1), inventory: ["throwing:bow_steel", "throwing:arrow 9"]),"#;
    let cues = r#"(0.1, Say("Ball%throw1")), (1, Walk(1, 0)), (1, Use), (2, Report), (3, Use)"#;
    let trace = play(4.0, &format!("{ON} {player} {}", ball_at_the_chest(25.0)), cues);
    let [down, up] = [0, 1].map(|report| pos(&trace.all("report")[report]["player"]));
    assert!(down[0] > 9.0 && down[2].abs() < 0.1 && up[2] > 4.0, "{down:?} and {up:?}");
    assert_within(number(&trace.one("launch")["t"]), 3.0, 0.05);
}

#[test]
fn falling_blocks_hurt_and_a_felled_player_wakes_at_home_only_after_lying_there() {
    let slab = fill((-2, 12, -2), (2, 12, 2), BRICK) + &fill((-3, 12, 0), (-3, 12, 0), BRICK);
    let trace = wreck(7.0, &slab, &remove(0.0, (-3, 12, 0)));
    let (wound, waking) = (trace.all("damage")[0], trace.one("chat"));
    assert_eq!((wound["hp"].as_i64(), trace.end()["player"]["hp"].as_i64()), (Some(0), Some(20)));
    assert_within(number(&waking["t"]) - number(&wound["t"]), 2.2, 0.1);
}
