//! The path of an arrow, and what it meets on the way.

use super::*;
use crate::game::assert_near;

fn after_a_second(arrow: &str, settings: &str) -> Value {
    let fields = format!(
        r#"seconds: 1, settings: {{"throwing.velocity_mode": "simple", "throwing.velocity_factor": "50", {settings}}},"#
    );
    play(&["throwing:bow_wood", arrow], &fields, "(0, Look((0, 4, 3))), (0, Use)").end()["projectiles"][0].clone()
}

#[test]
fn an_arrow_flies_a_parabola_under_its_accelerations() {
    let settings = r#""throwing.vertical_acceleration": "-6", "throwing.horizontal_acceleration_factor": "-5""#;
    let arrow = after_a_second("throwing:arrow", settings);
    assert_near(&arrow["pos"], [0.0, 2.0 + 40.0 - 3.0, 30.0 - 5.0 * 0.6 / 2.0], 1e-3);
    assert_near(&arrow["vel"], [0.0, 34.0, 27.0], 1e-3);
}

#[test]
fn air_friction_is_solved_exactly_and_divided_by_the_mass() {
    let settings = r#""throwing.realistic_trajectory": "true", "throwing.frictional_coefficient": "-1.6""#;
    let rate = 1.6_f64 / 2.0;
    let (coasted, terminal) = ((1.0 - (-rate).exp()) / rate, -10.0 / rate);
    let expected = [0.0, 2.0 + (40.0 - terminal) * coasted + terminal, 30.0 * coasted];
    assert_near(&after_a_second("throwing:arrow_gold", settings)["pos"], expected, 1e-3);
}

#[test]
fn no_speed_or_angle_gets_out_of_a_room_with_thin_walls() {
    let fields = r#"seconds: 3, fill: [(from: (-37, 27, -37), to: (-27, 37, -27), block: "default:glass"),
        (from: (-36, 28, -36), to: (-28, 36, -28), block: "air")],"#;
    let shots = (0..27 * 4).filter(|index| index % 27 != 13).map(|index| {
        let speed = [7.0, 90.0, 1000.0, 40_000.0][index as usize / 27];
        loose([-32.0, 32.0, -32.0], [index % 3, index / 3 % 3, index / 9 % 3].map(|it| f64::from(it - 1) * speed))
    });
    let trace = play(&[], fields, &shots.collect::<String>());
    assert_eq!(trace.all("hit").len(), 26 * 4);
    for hit in trace.all("hit") {
        let furthest = vector(&hit["pos"]).map(|it| (it.abs() - 32.0).abs()).into_iter().fold(0.0, f64::max);
        assert!((furthest - 4.5).abs() < 1e-3, "{hit}");
    }
}

#[test]
fn a_shot_from_against_a_wall_hits_it() {
    let cues = r#"(0, Say("/teleport 5.2,0.5,0")), (0.1, Use)"#;
    let trace = play(&["throwing:bow_diamond", "throwing:arrow"], WALL, cues);
    assert_near(&trace.one("hit")["pos"], [5.5, 2.0, 0.0], 0.01);
}

#[test]
fn only_the_nearest_real_shape_is_hit() {
    let fields = format!(
        r#"{WEIGHTLESS} {WALL} dummies: [(name: "Ada", at: (3, 0.5, 0)), (name: "Bo", at: (8, 0.5, 0.35))],
        props: [(name: "Orb", shape: Ball(0.5), at: (4, 4, 0))],"#
    );
    let starts = [[1.0, 2.25, 0.0], [1.0, 2.35, 0.0], [1.0, 1.0, 0.35], [1.0, 4.3, 0.0], [1.0, 4.4, 0.4]];
    let trace = play(&[], &fields, &starts.map(|from| loose(from, [900.0, 0.0, 0.0])).concat());
    for (id, x) in (1..).zip([2.7, 5.5, 5.5, 3.6, 5.5]) {
        let hit = trace.all("hit").into_iter().find(|hit| hit["id"] == id).unwrap();
        assert!((number(&hit["pos"][0]) - x).abs() < 0.01, "{hit}");
    }
}

#[test]
fn plants_and_torches_stop_nothing_and_water_slows() {
    let arrival = |block: &str| {
        let fields = format!(
            r#"{WEIGHTLESS} fill: [(from: (2, 1, 0), to: (4, 1, 0), block: "{block}"),
            (from: (6, 1, 0), to: (6, 1, 0), block: "default:stone")],"#
        );
        (number(&play(&[], &fields, &loose([1.0, 0.8, 0.0], [18.0, 0.0, 0.0])).one("hit")["t"]) * 60.0).round()
    };
    for block in ["default:grass_1", "default:grass_5", "default:torch"] {
        assert_eq!(arrival(block), 60.0 * 4.5 / 18.0, "{block}");
    }
    assert!(arrival("default:water_source") > 18.0);
}

#[test]
fn an_arrow_spares_its_shooter_on_the_way_out_but_not_on_the_way_down() {
    let trace = play(&["throwing:bow_wood", "throwing:arrow"], "", "(0, Look((0, 1, 0))), (0, Use)");
    assert_eq!(trace.one("hit")["target"], "player");
    assert!(number(&trace.one("hit")["t"]) > 1.8);
}

#[test]
fn the_ground_is_there_however_far_an_arrow_flies() {
    let trace = play(&[], "", &loose([0.0, 45.5, 0.0], [-7000.0, 0.0, 5000.0]));
    assert_near(&trace.one("hit")["pos"], [-21_000.0, 0.5, 15_000.0], 0.05);
}
