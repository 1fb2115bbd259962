//! Props move at the edge of the world as they do in its middle.

use super::*;

const OUTPOSTS: [f64; 3] = [900.0, -20_000.0, 30_900.0];

#[test]
fn a_prop_goes_as_far_as_its_speed_says_however_slow() {
    for (x, pace) in OUTPOSTS.into_iter().flat_map(|x| [0.01, 0.15, 0.7, 3.0].map(|pace| (x, pace))) {
        let prop = format!("shape: Hat(0.3), at: ({x}, 9, {x}), gravity: 0, throwing: (velocity: ({pace}, {pace}, 0))");
        let trace = play(3.0, &format!(r#"props: [(name: "P", {prop})]"#), THROW);
        assert_near(&trace.prop("P")["pos"], [x + 3.0 * pace, 9.0, x - 3.0 * pace], 0.006);
    }
}

#[test]
fn a_targeted_throw_arrives_on_time() {
    for x in OUTPOSTS {
        let thrower =
            r#"(target: Prop("Mark"), flight: Straight, tau: 1, range: 0.05, on_arrival: [Say(text: "Here")])"#;
        let fields = format!(
            r#"props: [(name: "P", shape: Ball(0.1), at: ({x}, 3, 0), throwing: {thrower}),
            (name: "Mark", shape: Ball(0.1), at: ({}, 3, 0))]"#,
            x + 5.0
        );
        assert_within(number(&play(6.0, &fields, THROW).one("chat")["t"]), 100_f64.ln(), 0.08, "the time");
    }
}
