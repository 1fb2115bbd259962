//! Blocks and props are in the way of blasts, drops and what is carried.

use super::*;

/// A dummy and a crate stand 4 m from an explosion on the ground, behind whatever the fields put at x = 12.
fn blast(wall: &str, props: &str) -> (bool, bool) {
    let fields = format!(
        r#"dummies: [(name: "D", at: (13.5, 0.5, 0))], props: [(name: "P", at: (13.5, 0.8, 1), {CRATE}), {props}], {wall}"#
    );
    let arrow = r#"(0, Volley(item: "overarm:arrow_explosive", count: 1, from: (9, 2, 0), to: (9, 2, 0), velocity: (0, -30, 0)))"#;
    let trace = play(2.0, &fields, arrow);
    (!trace.all("damage").is_empty(), distance(pos(trace.prop("P")), [13.5, 0.8, 1.0]) > 0.1)
}

#[test]
fn only_a_wall_that_stays_standing_shelters_from_a_blast() {
    let blocks =
        |x: i32, top: i32| format!(r#"fill: [(from: ({x}, 1, -1), to: ({x}, {top}, 1), block: "default:brick")]"#);
    let pane = |more: &str| format!(r#"(name: "Wall", shape: Box((0.1, 4, 5)), at: (12, 2.5, 0), {more})"#);
    assert_eq!(blast("", ""), (true, true));
    assert_eq!(blast(&blocks(12, 4), ""), (false, false));
    assert_eq!(blast("", &pane("")), (false, false));
    assert_eq!(blast(&blocks(10, 2), ""), (true, true), "the crater takes this wall");
    assert_eq!(blast("", &pane("breaks_at: 1")), (true, true));
    assert_eq!(blast("", &pane("breaks_at: 100")), (false, false));
    assert_eq!(blast(&blocks(12, 1), ""), (true, false), "the dummy's head is over this one");
}

#[test]
fn a_carried_prop_stays_before_a_wall_of_props() {
    for wall in ["Box((0.1, 4, 6))", "Box((1, 4, 6)), physical: true, mass: 5000"] {
        let fields = format!(
            r#"props: [(name: "P", shape: Ball(0.2), at: (2, 2, 0)), (name: "Wall", at: (6, 2.5, 0), shape: {wall})]"#
        );
        let trace = play(4.0, &fields, "(0.1, Grab), (0.1, Walk(1, 0)), (2, Report), (2, Use)");
        let [carried, thrown] = trace.frames("P")[..] else { panic!() };
        assert!(pos(carried)[0] > 5.0 && pos(carried)[0] < 5.8 && pos(thrown)[0] < 6.0, "{carried} {thrown}");
    }
}

#[test]
fn a_drop_lies_on_a_table_until_that_goes() {
    let fields = r#"player: (inventory: ["default:sand 3"]),
        props: [(name: "Table", shape: Box((2, 0.1, 2)), at: (2.5, 1.2, 0))]"#;
    let trace = play(3.0, fields, r#"(0.1, Drop(3)), (2, Report), (2, Remove("Table"))"#);
    let heights: Vec<_> = trace.all("report").into_iter().map(|report| pos(&report["drops"][0])[1]).collect();
    assert_within(heights[0], 1.25, 0.03, "on the table");
    assert_within(heights[1], GROUND, 0.03, "on the ground");
}
