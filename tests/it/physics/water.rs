//! Floating, sinking and splashing.

use super::*;

/// Its surface is level with the ground, and its floor is at -5.5.
const POOL: &str = r#"fill: [(from: (3, -5, -9), to: (40, 0, 9), block: "default:water_source")]"#;

fn in_pool(seconds: f64, prop: &str, cues: &str) -> Trace {
    play(seconds, &format!(r#"{POOL}, props: [(name: "P", physical: true, {prop})]"#), cues)
}

#[test]
fn a_raft_settles_with_the_share_of_it_under_water_that_its_density_gives() {
    for density in [100.0, 400.0, 800.0] {
        let trace =
            in_pool(15.0, &format!("shape: Box((2, 0.5, 2)), at: (9, 2, 0), roll: 25, mass: {}", density * 2.0), "");
        let raft = trace.prop("P");
        assert_within(pos(raft)[1], GROUND + 0.25 - 0.5 * density / 1000.0, 0.02, "the height");
        assert_near(&raft["rot"], [0.0; 3], 0.02);
        assert_eq!(speed(raft), 0.0, "it sleeps");
    }
}

#[test]
fn a_stone_sinks_to_the_bottom_and_slower_than_it_falls() {
    // 2,500 kg/m³.
    let trace = in_pool(6.0, "shape: Ball(0.2), at: (9, 0, 0), mass: 84", &watch(6));
    let fastest = trace.frames("P").into_iter().map(speed).fold(0.0, f64::max);
    assert!(fastest < (2.0 * GRAVITY * 5.3).sqrt() / 2.0, "{fastest}");
    assert_near(&trace.prop("P")["pos"], [9.0, -5.3, 0.0], 0.02);
}

#[test]
fn the_lightest_things_bob_up_and_lie_still() {
    for shape in ["Ball(0.5)", "Disc(0.15)", "Hat(0.3)", "Boomerang(0.4)", "Box((0.8, 0.8, 0.8))"] {
        let trace = in_pool(20.0, &format!("shape: {shape}, at: (20, -4, 0), pitch: 30, mass: 0.01"), &watch(20));
        let heights = trace.frames("P").into_iter().map(|frame| pos(frame)[1]);
        assert!(heights.fold(0.0, f64::max) < 2.5, "{shape} is shot out of the water");
        assert_within(pos(trace.prop("P"))[1], GROUND + 0.22, 0.25, shape);
        assert!(speed(trace.prop("P")) < 0.02, "{shape}: {}", trace.prop("P"));
    }
}

#[test]
fn a_throw_splashes_where_it_meets_the_water_and_is_stopped_by_it() {
    let trace = in_pool(5.0, "shape: Ball(0.2), at: (4, 5.6, 0), mass: 20, throwing: (velocity: (8, 0, 0))", THROW);
    let splash = trace.one("splash");
    // It falls 4.9 m, which takes a second.
    assert_near(&splash["pos"], [12.0, GROUND, 0.0], 0.2);
    assert_within(number(&splash["speed"]), GRAVITY.hypot(8.0), 0.3, "the speed");
    assert!(speed(trace.prop("P")) < 0.5, "{}", trace.prop("P"));
}

#[test]
fn a_sleeping_prop_follows_the_water_down_and_up() {
    let fill = |t, block| format!(r#"({t}, Fill(from: (3, -5, -9), to: (40, 0, 9), block: "{block}")),"#);
    let cues = fill(10, "air") + "(19, Report)," + &fill(20, "default:water_source");
    let trace = in_pool(35.0, "shape: Box((1, 0.4, 1)), at: (9, 0.5, 0), mass: 200", &cues);
    let [drained, flooded] = trace.frames("P")[..] else { panic!() };
    assert_within(pos(drained)[1], -5.3, 0.02, "drained");
    assert_within(pos(flooded)[1], GROUND, 0.02, "flooded");
}
