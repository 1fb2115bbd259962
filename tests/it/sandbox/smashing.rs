//! Heavy things go through blocks, and fragile ones break into shards.

use super::*;

fn fire(fields: &str, kilograms: f64, velocity: Vector) -> Trace {
    let [ahead, up, right] = velocity;
    let ball = format!(
        r#"props: [(name: "Ball", shape: Ball(0.3), at: (4, 3, 0), mass: {kilograms}, gravity: 0,
            throwing: (velocity: ({ahead}, {}, {up}), on_collision: []))]"#,
        -right
    );
    play(0.5, &format!("{fields} {ball}"), r#"(0, Say("Ball%throw1"))"#)
}

fn wall(block: &str, thickness: i32) -> String {
    format!("{ON} fill: [{}],", fill((6, 1, -9), (5 + thickness, 6, 9), block))
}

#[test]
fn a_block_takes_its_toughness_out_of_a_props_energy_or_else_stops_it() {
    for (block, joules, kilograms) in
        [("default:glass", 50.0, 1.0), ("default:wood", 2000.0, 25.0), (BRICK, 10_000.0, 25.0)]
    {
        let speed_for = |joules: f64| f64::sqrt(2.0 * joules / kilograms);
        let through = fire(&wall(block, 1), kilograms, [speed_for(joules * 1.2), 0.0, 0.0]);
        assert_near(&through.prop("Ball")["vel"], [speed_for(joules * 0.2), 0.0, 0.0], 0.05);
        assert_eq!(through.dropped(block), 1);
        let stopped = fire(&wall(block, 1), kilograms, [speed_for(joules * 0.9), 0.0, 0.0]);
        assert!(stopped.all("block").is_empty() && pos(stopped.prop("Ball"))[0] < 5.5, "{block}");
    }
}

#[test]
fn a_prop_goes_as_deep_as_its_energy_lasts_however_fast_it_is() {
    for speed in [30.0, 120.0, 900.0] {
        let trace = fire(&wall(BRICK, 9), 2.0 * 35_000.0 / (speed * speed), [speed, 0.0, 0.0]);
        assert_eq!(trace.all("block").len(), 3, "{speed} m/s");
    }
}

#[test]
fn only_the_speed_into_a_face_counts() {
    let glancing = fire(&wall("default:wood", 1), 25.0, [10.0, 0.0, 30.0]);
    let skimming =
        fire(&format!("{ON} fill: [{}],", fill((0, 2, -2), (60, 2, 2), "default:wood")), 25.0, [40.0, -2.0, 0.0]);
    assert!(glancing.all("block").is_empty() && skimming.all("block").is_empty());
}

#[test]
fn nothing_is_smashed_in_a_protected_area_or_with_destruction_off() {
    let protected = wall("default:glass", 1) + r#"protect: [(from: (6, 0, -9), to: (6, 9, 9), owner: "Ada")],"#;
    for fields in [protected, wall("default:glass", 1).replace("true", "false")] {
        let trace = fire(&fields, 25.0, [40.0, 0.0, 0.0]);
        assert!(trace.all("block").is_empty() && pos(trace.prop("Ball"))[0] < 5.5);
    }
}

#[test]
fn the_shards_of_a_vase_come_to_rest_and_are_saved() {
    let (game, vase) =
        (Game::new(), r#"props: [(name: "Vase", shape: Vase(0.8), at: (5, 4, 0), physical: true, breaks_at: 3)]"#);
    visit(&game, &scene(1.0, &format!("{ON} {vase}"), "")).one("break");
    let trace = visit(&game, &scene(8.0, "", ""));
    let shards = trace.end()["props"].as_object().unwrap();
    assert_eq!(shards.len(), 8);
    assert!(shards.values().all(|shard| speed(shard) < 0.05 && (0.5..0.8).contains(&pos(shard)[1])), "{shards:?}");
}

#[test]
fn a_box_that_meets_the_corner_of_four_blocks_breaks_them_all() {
    for start in [2.9, 3.0, 3.1, 3.2, 3.3, 3.4] {
        let thrown = format!(
            r#"props: [(name: "Box", shape: Box((0.6, 0.6, 0.6)), at: ({start}, 3.5, 0.5), mass: 25, gravity: 0,
                throwing: (velocity: (40, 0, 0), on_collision: []))]"#
        );
        let trace = play(0.5, &(wall("default:wood", 1) + &thrown), r#"(0, Say("Box%throw1"))"#);
        assert_eq!(trace.dropped("default:wood"), 4, "{start}");
        assert_within(speed(trace.prop("Box")), f64::sqrt(2.0 * 12_000.0 / 25.0), 0.1);
    }
}

#[test]
fn spin_and_joined_mass_count_towards_a_blow() {
    let rotor = |block: &str| {
        let fields = format!(
            r#"{ON} fill: [{}], props: [(name: "R", shape: Box((6, 0.3, 0.3)), at: (5, 4, 0), physical: true, mass: 200)],
            joints: [(a: "R", at: (5, 4, 0), kind: Hinge(axis: (0, 1, 0), motor: (speed: 3, force: 5000)))]"#,
            fill((5, 4, -2), (5, 4, -2), block)
        );
        play(2.0, &fields, "").dropped(block)
    };
    // It has 2.7 kJ.
    assert_eq!([rotor("default:glass"), rotor(BRICK)], [1, 0]);
    let ram = |kilograms: u32| {
        let fields = format!(
            r#"{ON} fill: [{}], joints: [(kind: Weld, a: "Tip", b: "Ram", at: (10, 11.5, 0))], props: [
                (name: "Ram", shape: Box((0.6, 0.6, 0.6)), at: (10, 12, 0), physical: true, mass: {kilograms}),
                (name: "Tip", shape: Ball(0.2), at: (10, 11.2, 0), physical: true, mass: 1)]"#,
            fill((10, 3, 0), (10, 3, 0), "default:wood")
        );
        play(1.6, &fields, "").dropped("default:wood")
    };
    // It falls 7.5 m, which is 73.5 J for each kilogram.
    assert_eq!([ram(100), ram(15)], [1, 0]);
}
