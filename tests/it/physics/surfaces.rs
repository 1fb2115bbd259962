//! Sliding and rolling.

use super::*;

const BLOCKS: &str = r#"{
    "mine:low": (shape: Boxes([((-0.5, -0.5, -0.5), (0.5, -0.173, 0.5))]), texture: "default_wood"),
    "mine:high": (shape: Boxes([((-0.5, 0.0, -0.5), (0.5, 0.5, 0.5))]), texture: "default_wood"),
    "mine:stair": (
        shape: Boxes([((-0.5, -0.5, -0.5), (0.5, 0.0, 0.5)), ((-0.5, 0.0, -0.5), (0.5, 0.5, 0.25))]),
        texture: "default_wood",
    ),
}"#;

#[test]
fn nothing_trips_on_the_joints_of_a_level_floor_whatever_its_blocks() {
    for (blocks, top) in [
        (&["stairs:slab_wood", "stairs:slab_stonebrick"][..], 1.0),
        (&["default:stone"], 1.5),
        (&["mine:low"], 0.827),
        (&["mine:high", "default:stone", "mine:stair"], 1.5),
    ] {
        let row = |(x, block): (i32, &&str)| format!(r#"(from: ({x}, 1, 2), to: ({x}, 1, 4), block: "{block}"),"#);
        let floor: String = (0..40).zip(blocks.iter().cycle()).map(row).collect();
        for shape in ["Ball(0.2)", "Box((0.4, 0.4, 0.4))"] {
            let prop =
                format!("shape: {shape}, at: (2, {}, 3), friction: 0, throwing: (velocity: (7, 0, 0))", top + 0.2);
            let scene =
                format!(r#"(seconds: 4, fill: [{floor}], props: [(name: "P", {prop})], cues: [{THROW}{}])"#, watch(4));
            let trace = Game::new().write("config/blocks.ron", BLOCKS).simulate(&scene);
            for (tenths, frame) in (0..).zip(trace.frames("P")) {
                assert_near(&frame["pos"], [2.0 + 0.7 * f64::from(tenths), top + 0.2, 3.0], 0.03);
            }
            assert_eq!(trace.all("collide"), [] as [&Value; 0], "{shape} on {blocks:?}");
        }
    }
}

#[test]
fn the_side_of_a_slab_and_a_post_still_stop_a_ball() {
    for (block, face) in [("stairs:slab_wood", 5.5), ("default:fence_wood", 5.875)] {
        let fields = format!(
            r#"fill: [(from: (6, 1, 3), to: (6, 1, 3), block: "{block}")],
            props: [(name: "P", shape: Ball(0.2), at: (3, 0.7, 3), friction: 0, throwing: (velocity: (4, 0, 0)))]"#
        );
        let trace = play(1.5, &fields, THROW);
        assert_eq!(trace.one("collide")["with"], block);
        assert_within(pos(trace.one("collide"))[0], face, 0.01, block);
    }
}

#[test]
fn a_puck_slides_as_far_as_its_own_friction_lets_it() {
    let slide = |friction: f64, floor: &str| {
        let puck = format!("shape: Box((0.6, 0.1, 0.6)), at: (2, 0.55, 3), bounce: 0, friction: {friction}");
        let fields = format!(r#"props: [(name: "P", {puck}, throwing: (velocity: (4, 0, 0))), {floor}]"#);
        pos(play(5.0, &fields, THROW).prop("P"))[0] - 2.0
    };
    for friction in [0.1, 0.5, 1.0] {
        let expected = 4.0 * 4.0 / (2.0 * friction * GRAVITY);
        assert_within(slide(friction, ""), expected, expected * 0.02 + 4.0 / 60.0, "the slide, to a tick");
    }
    assert_within(slide(0.0, ""), 20.0, 0.1, "with no friction");
    assert_within(
        slide(0.0, r#"(name: "Floor", shape: Box((60, 0.2, 4)), at: (20, 0.402, 3))"#),
        20.0,
        0.1,
        "on a prop",
    );
}

#[test]
fn all_that_rolls_comes_to_rest() {
    for (shape, radius) in [
        ("Cylinder(radius: 0.45, height: 1.1)", 0.45),
        ("Cylinder(radius: 0.05, height: 3)", 0.05),
        ("Cone(radius: 0.3, height: 0.8)", 0.3),
        ("Disc(0.35)", 0.35),
        ("Pin(0.5)", 0.08),
        ("Vase(0.6)", 0.2),
        ("Hat(0.3)", 0.3),
        ("Ball(0.3)", 0.3),
    ] {
        let prop = format!("shape: {shape}, at: (3, {}, 9), roll: 90", GROUND + radius);
        let fields = format!(r#"props: [(name: "P", {prop}, throwing: (frame: World, velocity: (4, 0, 0)))]"#);
        let trace = play(40.0, &fields, &format!("{THROW}(25, Report)"));
        let [early, late] = trace.frames("P")[..] else { panic!() };
        assert_eq!((&early["pos"], speed(late)), (&late["pos"], 0.0), "{shape}");
    }
}

#[test]
fn a_thin_thing_that_lands_flat_comes_to_rest_on_the_ground() {
    for (shape, half_height) in
        [("Disc(0.3)", 0.03), ("Boomerang(0.4)", 0.016), ("Disc(0.05)", 0.005), ("Ball(0.01)", 0.01)]
    {
        let prop = |n: u8| {
            format!(
                r#"(name: "{n}", shape: {shape}, at: ({}, {}, 3), physical: true),"#,
                n * 2,
                1.1 + f64::from(n) / 5.0
            )
        };
        let trace = play(8.0, &format!("props: [{}]", (0..40).map(prop).collect::<String>()), "");
        for (name, prop) in trace.end()["props"].as_object().unwrap() {
            let [x, z] = [0, 2].map(|axis| prop["rot"][axis].as_f64().unwrap());
            let stands_on_its_edge = !shape.starts_with("Ball") && (1.0 - 2.0 * (x * x + z * z)).abs() < 0.1;
            if !stands_on_its_edge {
                assert_within(pos(prop)[1], GROUND + half_height, 0.006, &format!("{shape} {name}"));
            }
            assert!(speed(prop) < 0.1, "{shape} {name}: {prop}");
        }
    }
}
