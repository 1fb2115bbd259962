//! Each kind of joint holds as it says, and lets go when it should.

use std::f64::consts::TAU;

use super::*;

fn crate_at(name: &str, at: Vector, more: &str) -> String {
    format!(r#"(name: "{name}", shape: Box((0.8, 0.8, 0.8)), at: {}, physical: true, mass: 5, {more}),"#, ron(at))
}

/// A crate at (9, 6, 0) with one joint to the world.
fn held_by(joint: &str) -> String {
    format!(r#"props: [{}], joints: [(name: "J", a: "C", {joint})]"#, crate_at("C", [9.0, 6.0, 0.0], ""))
}

const ROPE: &str = "kind: Rope(to: (9, 10, 0)), at: (9, 6.4, 0),";

fn watch(seconds: u32) -> String {
    (0..seconds * 30).map(|frame| format!("({}, Report),", f64::from(frame) / 30.0)).collect()
}

/// Between the first and the last time that it rises through `middle`.
fn period(trace: &Trace, axis: usize, middle: f64) -> f64 {
    let samples: Vec<_> =
        trace.all("report").iter().map(|it| (number(&it["t"]), pos(&it["props"]["C"])[axis] - middle)).collect();
    let crossings = samples.windows(2).filter(|pair| pair[0].1 < 0.0 && pair[1].1 >= 0.0);
    let times: Vec<_> = crossings.map(|it| it[0].0 + (it[1].0 - it[0].0) * it[0].1 / (it[0].1 - it[1].1)).collect();
    (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64
}

#[test]
fn a_rope_swings_and_a_spring_bobs_in_their_own_times() {
    let pendulum = play(12.0, &held_by("kind: Rope(to: (9.3, 10, 0)), at: (9, 6, 0)"), &watch(12));
    assert_within(period(&pendulum, 0, 9.3), TAU * (4.011 / GRAVITY).sqrt(), 0.02);
    let spring =
        play(12.0, &held_by("kind: Spring(to: (9, 10, 0), stiffness: 40, damping: 0), at: (9, 6, 0)"), &watch(12));
    assert_within(period(&spring, 1, 6.0 - 5.0 * GRAVITY / 40.0), TAU * f64::sqrt(5.0 / 40.0), 0.02);
}

#[test]
fn each_kind_leaves_a_crate_where_its_rule_says() {
    for (joint, end) in [
        ("kind: Weld, at: (8, 6, 0)", [9.0, 6.0, 0.0]),
        ("kind: Rope(to: (9, 10, 0), length: 6), at: (9, 6, 0)", [9.0, 4.0, 0.0]),
        ("kind: Spring(to: (9, 10, 0), stiffness: 49, damping: 30, length: 2), at: (9, 6, 0)", [9.0, 7.0, 0.0]),
        ("kind: Hinge(axis: (0, 0, 1), limits: (-30, 0)), at: (7, 6, 0)", [7.0 + f64::sqrt(3.0), 5.0, 0.0]),
        ("kind: Hinge(axis: (0, 1, 0)), at: (7, 6, 0)", [9.0, 6.0, 0.0]),
        ("kind: Slider(axis: (3, -4, 0), limits: (-1, 2.5)), at: (9, 6, 0)", [10.5, 4.0, 0.0]),
        ("kind: Slider(axis: (0, 1, 0), motor: (speed: 0.25, force: 60)), at: (9, 6, 0)", [9.0, 8.0, 0.0]),
        (
            "kind: Slider(axis: (0, 1, 0), limits: (-1, 9), motor: (speed: 1, force: 40)), at: (9, 6, 0)",
            [9.0, 5.0, 0.0],
        ),
    ] {
        let place = pos(play(8.0, &held_by(joint), "").prop("C"));
        assert!(distance(place, end) < 0.05, "{joint}: {place:?}");
    }
    let swung = play(3.0, &held_by("kind: Ball, at: (8, 7, 1)"), &watch(3));
    assert!(swung.frames("C").iter().all(|it| (distance(pos(it), [8.0, 7.0, 1.0]) - f64::sqrt(3.0)).abs() < 0.01));
    assert!(swung.frames("C").iter().any(|it| pos(it)[0] < 7.5));
}

#[test]
fn joined_props_pass_through_each_other_and_move_as_one() {
    let props = crate_at("A", [9.0, 3.0, 0.0], "yaw: 30") + &crate_at("B", [9.4, 3.0, 0.0], "");
    let trace = play(3.0, &format!(r#"props: [{props}], joints: [(kind: Weld, a: "A", b: "B", at: (9.2, 3, 0))]"#), "");
    assert_within(distance(pos(trace.prop("A")), pos(trace.prop("B"))), 0.4, 0.005);
    assert_within(pos(trace.prop("A"))[1], 0.9, 0.02);
}

#[test]
fn a_rope_is_cut_released_or_overloaded_and_holds_otherwise() {
    let across = |z| shoot(0.5, "throwing:arrow", [6.0, 8.0, z], [90.0, 0.0, 0.0]);
    for (limit, cues, snaps) in [
        (60, String::new(), false),
        (60, across(0.3), false),
        (40, String::new(), true),
        (60, across(0.0), true),
        (60, r#"(0.5, Say("j%release"))"#.to_owned(), true),
        (60, r#"(0.5, Say("C%release"))"#.to_owned(), true),
    ] {
        let trace = play(3.0, &held_by(&format!("{ROPE} breaks_at: {limit}")), &cues);
        assert_eq!(trace.all("snap").iter().filter(|snap| snap["joint"] == "J").count(), usize::from(snaps), "{cues}");
        assert_within(pos(trace.prop("C"))[1], if snaps { 0.9 } else { 6.0 }, 0.05);
    }
}

#[test]
fn a_jerk_counts_by_its_mean_force_over_a_tick_whenever_it_comes() {
    for slack in [2.0, 2.03, 2.06, 2.09] {
        let newtons = 5.0 * f64::sqrt(2.0 * GRAVITY * slack) * 60.0;
        for (share, snaps) in [(0.4, 1), (1.3, 0)] {
            let joint = format!(
                "kind: Rope(to: (9, 7, 0), length: {}), at: (9, 6, 0), breaks_at: {}",
                1.0 + slack,
                newtons * share
            );
            assert_eq!(play(1.5, &held_by(&joint), "").all("snap").len(), snaps, "{joint}");
        }
    }
}

#[test]
fn a_snapped_joint_stays_so_through_a_save_until_it_is_rebuilt_or_reset() {
    for mending in ["Rebuild", "Restore", r#"Say("J%reset")"#] {
        let game = Game::new();
        visit(&game, &scene(0.2, &held_by(ROPE), r#"(0.1, Say("J%release"))"#));
        let trace = visit(&game, &scene(4.0, "", &format!("(2, Report), (2, {mending})")));
        assert!(pos(trace.frames("C")[0])[1] < 1.0);
        assert_near(&trace.prop("C")["pos"], [9.0, 6.0, 0.0], 0.02);
    }
}

#[test]
fn a_joint_is_added_follows_a_replaced_prop_and_goes_with_a_deleted_one() {
    let put = format!("Put({})", crate_at("C", [9.0, 6.0, 0.0], "").trim_end_matches(','));
    let join = format!(r#"PutJoint((name: "J", a: "C", {ROPE}))"#);
    for (edit, height) in
        [(put.clone(), 6.0), (r#"Remove("J")"#.to_owned(), 0.9), (format!(r#"Remove("C")), (1, {put}"#), 0.9)]
    {
        let trace = play(4.0, "", &format!("(0, {put}), (0, {join}), (1, {edit})"));
        assert_within(pos(trace.prop("C"))[1], height, 0.05);
    }
    assert_eq!(play(0.1, "", &format!("(0, {join})")).said(), ["There is no prop C."]);
    let namesake = format!("Put({})", crate_at("J", [3.0, 1.0, 0.0], "").trim_end_matches(','));
    let trace = play(0.1, "", &format!("(0, {put}), (0, {join}), (0, {namesake})"));
    assert_eq!(trace.said(), ["Something else is already called J."]);
}

#[test]
fn what_is_fastened_or_anothers_is_not_taken_or_let_go() {
    let (player, owned) =
        ("player: (at: (7, 0.5, 0), look: (2, 4, 0)),", held_by(ROPE).replace("mass", r#"owner: "Ada", mass"#));
    assert_eq!(play(0.5, &format!("{player} {}", held_by(ROPE)), "(0.2, Grab)").said(), ["C is fastened."]);
    let trace = play(0.5, &owned, r#"(0, Say("J%release")), (0, Remove("J")), (0, Say("K%release"))"#);
    assert_eq!(trace.said(), ["C belongs to Ada.", "C belongs to Ada.", "There is no joint K."]);
}

#[test]
fn a_bad_joint_is_refused_at_its_line() {
    for (joint, cause) in [
        (r#"kind: Weld, a: "D""#, "no prop `D`"),
        (r#"kind: Weld, a: "C", b: "C""#, "joined to itself"),
        (r#"kind: Weld, a: "C", name: "C""#, "already called"),
        (r#"kind: Hinge(axis: (0, 0, 0)), a: "C""#, "must point somewhere"),
        (r#"kind: Hinge(axis: (0, 0, 1), limits: (9, -9)), a: "C""#, "lower limit"),
        (r#"kind: Rope(to: (0, 0, 0), length: -1), a: "C""#, "length"),
        (r#"kind: Weld, a: "C", breaks_at: NaN"#, "breaks_at"),
    ] {
        let text = format!("(props: [{}],\njoints: [({joint}, at: (0, 1, 0))])", crate_at("C", [0.0; 3], ""));
        let message = Game::new().write("scene.ron", text).refusal(&["check", "scene.ron"]);
        assert!(message.contains(cause) && message.contains("scene.ron:2:"), "{message}");
    }
}

/// Which snap, of ropes from which balls of these masses hang one under another. The first starts with `slack`.
fn snaps_in_a_chain(links: &[(f64, f64)], slack: f64) -> Vec<String> {
    let (mut props, mut joints) = (String::new(), String::new());
    for (n, (kilograms, newtons)) in (0..).zip(links) {
        let (at, to) = (ron([5.0, f64::from(20 - n), 0.0]), ron([5.0, f64::from(21 - n), 0.0]));
        let (b, length) = if n == 0 { (String::new(), 1.0 + slack) } else { (format!(r#"b: "B{}","#, n - 1), 1.0) };
        props += &format!(r#"(name: "B{n}", shape: Ball(0.1), at: {at}, physical: true, mass: {kilograms}),"#);
        joints += &format!(
            r#"(name: "R{n}", kind: Rope(to: {to}, length: {length}), a: "B{n}", {b} at: {at}, breaks_at: {newtons}),"#
        );
    }
    let trace = play(2.0, &format!("props: [{props}], joints: [{joints}]"), "");
    trace.all("snap").iter().map(|snap| snap["joint"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn each_link_of_a_chain_bears_what_hangs_from_it() {
    assert_eq!(snaps_in_a_chain(&[(10.0, 120.0), (1.0, 11.0)], 0.0), [""; 0]);
    assert_eq!(snaps_in_a_chain(&[(10.0, 120.0), (1.0, 9.0)], 0.0), ["R1"]);
    assert_eq!(snaps_in_a_chain(&[(10.0, 103.0), (1.0, 11.0)], 0.0), ["R0"]);
    assert_eq!(snaps_in_a_chain(&[1.0, 1.0, 1.0, 1.0, 20.0].map(|kilograms| (kilograms, 260.0)), 0.0), [""; 0]);
    assert_eq!(snaps_in_a_chain(&[(0.5, 600.0), (5.0, 1e6)], 2.0), ["R0"]);
}

#[test]
fn damping_and_the_ground_put_no_load_on_a_weld() {
    for (height, more) in [(30.0, "damping: 2"), (0.9, "")] {
        let lower = crate_at("A", [9.0, height, 0.0], more).replace("mass: 5", "mass: 100");
        let weld = format!(r#"(kind: Weld, a: "B", b: "A", at: (9, {}, 0), breaks_at: 60)"#, height + 0.4);
        let fields = format!("props: [{lower} {}], joints: [{weld}]", crate_at("B", [9.0, height + 0.8, 0.0], more));
        assert!(play(2.0, &fields, "").all("snap").is_empty(), "{height}");
    }
}
