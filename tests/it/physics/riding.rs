//! What moves takes along what is on it, and pushes what is before it.

use super::*;

#[test]
fn a_deck_carries_players_dummies_props_and_drops_whichever_way_it_glides() {
    for by in [[0.0, 5.0, 0.0], [0.0, -2.0, 0.0], [7.0, 0.0, 3.0], [-4.0, 3.0, 0.0]] {
        let [x, y, z] = by;
        let fields = format!(
            r#"player: (at: (0, 4.1, 0), look: (0, 0, -1), inventory: ["default:sand"]),
            players: [(name: "OnTheCrate", at: (2, 4.7, 2))], dummies: [(name: "D", at: (-2, 4.1, 2))], props: [
                (name: "Deck", shape: Box((9, 0.2, 9)), at: (0, 4, 0), patrol: (by: ({x}, {y}, {z}), seconds: 16)),
                (name: "P", at: (2, 4.4, 2), {CRATE}),
            ]"#
        );
        let trace = play(8.0, &fields, "(0, Drop(1))");
        let (end, moved) = (trace.end(), |from: Vector| [0, 1, 2].map(|axis| from[axis] + by[axis]));
        assert_near(&end["player"]["pos"], moved([0.0, 4.1, 0.0]), 0.02);
        assert_near(&end["dummies"]["D"]["pos"], moved([-2.0, 4.1, 2.0]), 0.02);
        assert_near(&trace.prop("P")["pos"], moved([2.0, 4.4, 2.0]), 0.05);
        assert_near(&end["players"]["OnTheCrate"]["pos"], moved([2.0, 4.7, 2.0]), 0.05);
        // The toss carries it some 2.6 m.
        assert_near(&end["drops"][0]["pos"], moved([0.0, 4.12, -2.6]), 0.3);
    }
}

#[test]
fn a_gliding_prop_pushes_figures_before_it() {
    let fields = r#"player: (at: (3, 0.5, 1)), dummies: [(name: "D", at: (4, 0.5, -1))],
        props: [(name: "Ram", shape: Box((0.4, 2, 4)), at: (0, 1.6, 0), patrol: (by: (8, 0, 0), seconds: 10))]"#;
    let trace = play(5.0, fields, "");
    assert_near(&trace.end()["player"]["pos"], [8.5, GROUND, 1.0], 0.02);
    assert_near(&trace.end()["dummies"]["D"]["pos"], [8.5, GROUND, -1.0], 0.02);
}

#[test]
fn a_prop_that_jumps_back_to_its_route_flings_nothing() {
    let fields = format!(
        r#"props: [(name: "Deck", shape: Box((3, 0.2, 3)), at: (9, 2, 0), patrol: (by: (0, 0, 9), seconds: 40)),
        (name: "P", at: (9, 2.4, 0), {CRATE})]"#
    );
    let trace = play(13.0, &fields, &format!(r#"(12, Say("Deck%reset")),{}"#, watch(13)));
    let level_speeds = trace.frames("P").into_iter().map(|frame| vector(&frame["vel"])[2].abs());
    assert!(level_speeds.fold(0.0, f64::max) < 1.0);
}

#[test]
fn a_thrown_prop_closes_on_a_runner_as_on_someone_who_stands() {
    let fields = r#"props: [(name: "P", shape: Ball(0.1), at: (-8, 1.4, 0),
        throwing: (target: Player, flight: Straight, tau: 0.8, range: 0.5, on_arrival: [Attach(6)]))]"#;
    let trace = play(4.0, fields, &format!("{THROW}(0, Sprint(true)), (0, Walk(1, 0)), (1.6, Report)"));
    let midway = trace.all("report")[0];
    // It may be one tick's stride ahead of the formula.
    assert_within(pos(&midway["player"])[0] - pos(&midway["props"]["P"])[0], 8.0 * (-2.0_f64).exp(), 0.11, "the gap");
    assert_eq!(trace.prop("P")["attached"]["to"], "player");
}

#[test]
fn a_jump_on_a_deck_lands_where_it_began() {
    let fields = r#"player: (at: (0, 2.1, 0)),
        props: [(name: "Deck", shape: Box((3, 0.2, 3)), at: (0, 2, 0), patrol: (by: (20, 0, 0), seconds: 16))]"#;
    let trace = play(5.0, fields, "(3.6, Jump(true)), (3.7, Jump(false))");
    assert_near(&trace.end()["player"]["pos"], [pos(trace.prop("Deck"))[0], 2.1, 0.0], 0.15);
}

#[test]
fn a_drop_lands_on_a_lift_that_rushes_up_at_it() {
    let fields = r#"player: (at: (0, 1.1, 0), inventory: ["default:sand"]),
        props: [(name: "Lift", shape: Box((9, 0.1, 9)), at: (0, 1.05, 0), patrol: (by: (0, 30, 0), seconds: 8))]"#;
    // It ends before the drop can be picked up again.
    let trace = play(3.2, fields, "(2, Drop(1))");
    assert_within(pos(&trace.end()["drops"][0])[1], pos(trace.prop("Lift"))[1] + 0.05, 0.05, "the drop");
}

#[test]
fn a_press_fires_nothing_into_the_sky() {
    let fields = r#"props: [(name: "P", shape: Cylinder(radius: 0.03, height: 3), at: (5, 2, 0), physical: true),
        (name: "Press", shape: Box((4, 0.5, 4)), at: (5, 4, 0), patrol: (by: (0, -4, 0), seconds: 8))]"#;
    let fastest = play(9.0, fields, &watch(9)).frames("P").into_iter().map(speed).fold(0.0, f64::max);
    assert!(fastest < 20.0, "{fastest}");
}
