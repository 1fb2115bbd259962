//! What holds for every shot, tried on seeded random ones.

use std::array::from_fn;

use super::*;
use crate::game::{Dice, assert_near};

/// Chunks are 32 cells wide, so these rooms have a border inside them, at a wall, or both.
const ROOM_CENTRES: [Vector; 5] =
    [[0.0, 64.0, 0.0], [-36.0, 27.0, -28.0], [27.0, -37.0, -69.0], [-29_984.0, 5.0, 29_984.0], [-1.0, -96.0, 36.0]];
/// From the centre of a room to the inside of its walls.
const ROOM: f64 = 4.5;

/// A hollow cube with walls one block thick, and air all round it.
fn room(centre: Vector) -> String {
    let cube = |reach: f64, block: &str| {
        let [from, to] = [-reach, reach].map(|side| ron(centre.map(|it| it + side)));
        format!(r#"(from: {from}, to: {to}, block: "{block}"),"#)
    };
    format!("terrain: Empty, fill: [{}{}],", cube(ROOM + 0.5, "default:glass"), cube(ROOM - 0.5, "air"))
}

fn furthest_axis(pos: &Value, centre: Vector) -> f64 {
    (0..3).map(|axis| (number(&pos[axis]) - centre[axis]).abs()).fold(0.0, f64::max)
}

/// From 1 to 1,000 m/s, as often slow as fast.
fn any_velocity(dice: &mut Dice) -> Vector {
    let speed = 10_f64.powf(dice.between(0.0, 3.2)).min(1000.0);
    dice.direction().map(|it| it * speed)
}

#[test]
fn no_arrow_passes_a_wall_one_block_thick() {
    const SHOTS: usize = 600;
    let mut dice = Dice::new(1);
    for centre in ROOM_CENTRES {
        let shots = (0..SHOTS).map(|_| loose(centre.map(|it| it + dice.between(-4.49, 4.49)), any_velocity(&mut dice)));
        let trace = play(&[], &format!("seconds: 3, {}", room(centre)), &shots.collect::<String>());
        assert_eq!(trace.all("hit").len(), SHOTS, "{centre:?}");
        for hit in trace.all("hit") {
            assert!((furthest_axis(&hit["pos"], centre) - ROOM).abs() < 1e-3, "{hit}");
        }
    }
}

#[test]
fn no_thrown_prop_passes_a_wall_one_block_thick() {
    let shapes = ["Ball(0.05)", "Ball(0.4)", "Box((0.3, 0.2, 0.5))", "Disc(0.2)", "Pin(0.4)", "Boomerang(0.3)"];
    let mut dice = Dice::new(2);
    for centre in ROOM_CENTRES {
        let (mut props, mut cues) = (String::new(), String::new());
        for index in 0..27 {
            let spot = [index % 3, index / 3 % 3, index / 9].map(|it| f64::from(it - 1) * 3.0);
            let (at, velocity) = (ron(from_fn(|axis| centre[axis] + spot[axis])), ron(any_velocity(&mut dice)));
            let (shape, bounce) = (dice.pick(&shapes), dice.between(0.0, 1.0));
            props += &format!(
                r#"(name: "P{index}", shape: {shape}, at: {at}, bounce: {bounce}, throwing: (velocity: {velocity})),"#
            );
            cues += &format!(r#"(0, Say("P{index}%throw1")),"#);
        }
        let trace = play(&[], &format!("seconds: 2, {} props: [{props}],", room(centre)), &cues);
        assert_eq!(trace.all("throw").len(), 27);
        for (name, prop) in trace.end()["props"].as_object().unwrap() {
            assert!(furthest_axis(&prop["pos"], centre) < ROOM + 0.05, "{name} left {centre:?}: {prop}");
        }
    }
}

#[test]
fn every_flight_keeps_to_the_closed_form() {
    let mut dice = Dice::new(3);
    for _ in 0..20 {
        let (arrow, mass) = dice.pick(&[("arrow", 1.0), ("arrow_gold", 2.0), ("arrow_diamond", 0.7)]);
        let (speed, down, level) = (dice.between(20.0, 1000.0), dice.between(-30.0, 5.0), dice.between(-3.0, 3.0));
        let (has_air, friction, aim) = (dice.below(3) > 0, dice.between(-2.0, -0.01), dice.direction());
        let t = dice.pick(&[0.25, 1.0, 2.5]);
        let fields = format!(
            r#"terrain: Empty, seconds: {t}, settings: {{
            "throwing.velocity_mode": "simple", "throwing.velocity_factor": {speed},
            "throwing.vertical_acceleration": {down}, "throwing.horizontal_acceleration_factor": {level},
            "throwing.realistic_trajectory": {has_air}, "throwing.frictional_coefficient": {friction}}},"#
        );
        let cues = format!("(0, Look({})), (0, Use)", ron(aim));
        let trace = play(&["throwing:bow_wood", &format!("throwing:{arrow}")], &fields, &cues);

        let (rate, pull) = (friction / mass, [level * aim[0], down, level * aim[2]]);
        let expected = from_fn(|axis| {
            let (start, velocity, terminal) = ([0.0, 2.0, 0.0][axis], speed * aim[axis], -pull[axis] / rate);
            match has_air {
                true => start + terminal * t + (velocity - terminal) * (rate * t).exp_m1() / rate,
                false => start + velocity * t + pull[axis] * t * t / 2.0,
            }
        });
        assert_near(&trace.end()["projectiles"][0]["pos"], expected, 1e-6);
    }
}

#[test]
fn no_order_of_clicks_moves_and_failed_hits_copies_or_loses_an_item() {
    let slots = [
        "throwing:bow_mese",
        "throwing:arrow 20",
        "sling:sling",
        "throwing:arrow_gold 9",
        "overarm:longbow",
        "throwing:arrow_dig 7",
        "overarm:spear",
        "default:sand 60",
        "throwing:arrow_build 5",
    ];
    let fields = format!(
        r#"seconds: 24, settings: {{"overarm.max_stuck_arrows": "2"}}, {WALL}
        protect: [(from: (-999, -9, -999), to: (999, 99, 999), owner: "Bo")], dummies: [(name: "Ada", at: (2, 0.5, 1))],"#
    );
    for seed in 1..=10 {
        let mut dice = Dice::new(seed);
        let cues = (0..360).map(|step| {
            let cue = match dice.below(14) {
                0 => format!("Move({}, {})", dice.below(10) + 1, dice.below(10) + 1),
                1 => format!("MoveSome({}, {}, 3)", dice.below(10) + 1, dice.below(10) + 1),
                2 | 3 => format!("Select({})", dice.below(8) + 1),
                4 => format!("Look({})", ron([dice.between(-2.0, 2.0), -0.3, dice.between(-2.0, 2.0)])),
                5 => format!("Hold({})", dice.below(2) == 0),
                6 => format!("Sneak({})", dice.below(2) == 0),
                7 => format!("Walk({}, 0)", dice.below(2)),
                8 => dice.pick(&["Drop(1)", "Place", "Place"]).to_owned(),
                _ => "Use".to_owned(),
            };
            format!("({}, {cue}),", f64::from(step) * 0.05)
        });
        let trace = play(&slots, &fields, &cues.collect::<String>());
        assert!(!trace.all("launch").is_empty());
        for stack in slots {
            let (item, count) = stack.split_once(' ').unwrap_or((stack, "1"));
            assert_eq!((trace.held(item) + trace.dropped(item)).to_string(), count, "{item}, seed {seed}");
        }
    }
}
