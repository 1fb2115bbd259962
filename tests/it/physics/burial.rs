//! Nothing is left inside blocks, or hanging over a hole.

use super::*;

/// Its top is at 2.5.
const MOUND: &str = r#"from: (2, 1, -4), to: (10, 2, 4), block: "default:brick""#;

#[test]
fn a_prop_comes_out_on_top_however_it_got_into_the_blocks() {
    let prop = format!(r#"(name: "P", at: (6, 0.8, 0), {CRATE})"#);
    for (fields, cues) in [
        (format!("props: [{prop}]"), format!("(2, Fill({MOUND}))")),
        (format!("fill: [({MOUND})]"), format!("(0.5, Put({prop}))")),
        (format!("props: [{prop}], fill: [({MOUND})]"), "(1, Rebuild)".to_owned()),
        (format!("props: [{}]", prop.replace("true", "false")), format!("(1, Fill({MOUND}))")),
    ] {
        assert_near(&play(4.0, &fields, &cues).prop("P")["pos"], [6.0, 2.8, 0.0], 0.02);
    }
}

#[test]
fn a_buried_stack_comes_up_as_a_stack() {
    let stack: String =
        (0..3).map(|n| format!(r#"(name: "{n}", at: (6, {}, 0), {CRATE}),"#, 0.8 + 0.6 * f64::from(n))).collect();
    let trace = play(3.0, &format!("props: [{stack}]"), &format!("(1, Fill({MOUND}))"));
    for n in 0..3 {
        assert_near(&trace.prop(&n.to_string())["pos"], [6.0, 2.8 + 0.6 * f64::from(n), 0.0], 0.03);
    }
}

#[test]
fn under_a_thick_roof_a_prop_steps_aside() {
    let fields = format!(
        r#"props: [(name: "P", at: (6.2, 0.8, 0), {CRATE})], fill: [(from: (2, 2, -4), to: (10, 9, 4), block: "default:brick")]"#
    );
    let trace = play(2.0, &fields, r#"(1, Fill(from: (6, 1, 0), to: (6, 1, 0), block: "default:brick"))"#);
    assert_near(&trace.prop("P")["pos"], [6.8, 0.8, 0.0], 0.02);
}

#[test]
fn a_prop_deep_in_the_hills_comes_to_their_surface_and_not_to_a_cave() {
    let props: String = (0..9).map(|n| format!(r#"(name: "{n}", at: ({}, -600, 9), {CRATE}),"#, n * 3)).collect();
    let trace = play(1.0, &format!("terrain: Hills(seed: 3), props: [{props}]"), "");
    for n in 0..9 {
        assert_near(&trace.prop(&n.to_string())["pos"], [f64::from(n * 3), 0.8, 9.0], 0.02);
    }
}

#[test]
fn scenery_that_a_scene_sets_into_its_blocks_stays_there() {
    let fields = format!(r#"props: [(name: "P", shape: Ball(0.2), at: (6, 1, 0))], fill: [({MOUND})]"#);
    let trace =
        play(1.0, &fields, r#"(0.2, Rebuild), (0.5, Fill(from: (5, 0, -1), to: (7, 3, 1), block: "default:stone"))"#);
    assert_near(&trace.prop("P")["pos"], [6.0, 1.0, 0.0], 0.0);
}

#[test]
fn figures_come_up_in_the_tick_that_buries_them() {
    let fields = r#"player: (at: (6, 0.5, 0)), dummies: [(name: "D", at: (6.7, 0.5, 0))]"#;
    let trace = play(0.0, fields, &format!("(0, Fill({MOUND})), (0, Still)"));
    assert_near(&trace.end()["player"]["pos"], [6.0, 2.5, 0.0], 1e-6);
    assert_near(&trace.end()["dummies"]["D"]["pos"], [6.7, 2.5, 0.0], 1e-6);
}

#[test]
fn a_dummy_falls_when_its_floor_goes_and_one_placed_in_the_air_hangs() {
    let fields = r#"props: [(name: "Shelf", shape: Box((1, 0.2, 1)), at: (9, 3, 0))],
        dummies: [(name: "Dug", at: (4, 0.5, 0)), (name: "Shelved", at: (9, 3.1, 0)), (name: "Hung", at: (4, 5, 1))]"#;
    let cues = r#"(0.5, Fill(from: (3, -3, -1), to: (5, 0, 1), block: "air")), (0.5, Remove("Shelf"))"#;
    // The world is saved while they fall.
    let game = Game::new();
    let in_world = ["simulate", "scene.ron", "--world", "pit"];
    game.write("scene.ron", format!("(seconds: 0.7, cues: [{cues}], {fields})")).trace(&in_world);
    let trace = game.write("scene.ron", "(seconds: 1)").trace(&in_world);
    for (name, feet) in [("Dug", [4.0, -3.5, 0.0]), ("Shelved", [9.0, GROUND, 0.0]), ("Hung", [4.0, 5.0, 1.0])] {
        assert_near(&trace.end()["dummies"][name]["pos"], feet, 1e-6);
    }
}

#[test]
fn what_a_frozen_prop_is_put_over_ends_on_top_of_it() {
    let fields = format!(r#"dummies: [(name: "D", at: (1, 0.5, 1))], props: [(name: "P", at: (-1, 0.8, 1), {CRATE})]"#);
    let trace = play(3.0, &fields, r#"(1, Put((name: "Plinth", shape: Box((4, 2, 4)), at: (0, 1.5, 0))))"#);
    assert_near(&trace.prop("P")["pos"], [-1.0, 2.8, 1.0], 0.02);
    assert_near(&trace.end()["dummies"]["D"]["pos"], [1.0, 2.5, 1.0], 0.02);
    assert_near(&trace.end()["player"]["pos"], [0.0, 2.5, 0.0], 0.02);
}
