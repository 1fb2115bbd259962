//! Water flows as Luanti's does.

use super::*;

const SOURCE: &str = "default:water_source";

/// A source on the ground, with a plank beside it that is shot away.
fn spring(more: &str, seconds: f64, cues: &str) -> String {
    let fills = fill((10, 1, 0), (10, 1, 0), SOURCE) + &fill((9, 1, 0), (9, 1, 0), "default:wood");
    scene(seconds, &format!("{ON} {more} fill: [{fills}]"), &(remove(0.0, (9, 1, 0)) + cues + &survey_all(seconds)))
}

fn flowing(trace: &Trace) -> u64 {
    let blocks = trace.all("survey").last().unwrap()["blocks"].as_object().unwrap();
    blocks.iter().filter(|(name, _)| name.contains("flowing")).map(|(_, count)| count.as_u64().unwrap()).sum()
}

#[test]
fn it_spreads_eight_cells_and_then_lies_still_even_across_a_save() {
    let game = Game::new();
    assert!((1..100).contains(&flowing(&visit(&game, &spring("", 1.0, "")))));
    let trace = visit(&game, &scene(6.0, "", &survey_all(6.0)));
    assert_eq!(flowing(&trace), (1..=8).map(|distance| 4 * distance).sum::<u64>());
    assert!(number(&trace.all("block").last().unwrap()["t"]) < 3.0);
}

#[test]
fn it_drains_once_its_source_is_built_over() {
    let dam = shoot(4.0, "throwing:arrow_build", [10.0, 3.0, 0.0], [0.0, -60.0, 0.0]);
    let trace = Game::new().simulate(&spring("", 9.0, &dam));
    assert_eq!((trace.all("block").len() > 200, standing(&trace, SOURCE), flowing(&trace)), (true, 0, 0));
}

#[test]
fn it_falls_before_it_spreads_and_two_sources_make_a_third() {
    let ledge = fill((10, 1, 0), (10, 4, 0), BRICK)
        + &fill((10, 5, 0), (10, 5, 0), SOURCE)
        + &fill((9, 5, 0), (9, 5, 0), BRICK);
    let trace = wreck(4.0, &ledge, &(remove(0.0, (9, 5, 0)) + &survey(4.0, (0, 2, -9), (20, 5, 9))));
    assert_eq!(flowing(&trace), 4 * 4);
    let pond = fill((8, 0, 0), (8, 0, 0), SOURCE) + &fill((10, 0, 0), (10, 0, 0), SOURCE);
    let dig = shoot(0.0, "throwing:arrow_dig_admin", [9.0, 2.0, 0.0], [0.0, -60.0, 0.0]);
    assert_eq!(standing(&wreck(1.0, &pond, &(dig + &survey(1.0, (8, 0, 0), (10, 0, 0)))), SOURCE), 3);
}

#[test]
fn it_keeps_out_of_a_protected_area_and_lies_still_until_play_stirs_it() {
    let trace =
        Game::new().simulate(&spring(r#"protect: [(from: (12, 0, -20), to: (30, 3, 20), owner: "Ada")],"#, 4.0, ""));
    assert_eq!(trace.all("block").iter().map(|change| number(&change["cell"][0])).reduce(f64::max), Some(11.0));
    let poured = r#"(0, Fill(from: (5, 3, 0), to: (5, 3, 0), block: "default:water_source"))"#;
    assert_eq!(wreck(2.0, "", poured).all("block").len(), 1);
}

#[test]
fn once_restored_it_lies_still_as_it_was_placed() {
    let trace = Game::new().simulate(&spring("", 8.0, "(4, Restore),"));
    assert_eq!((standing(&trace, SOURCE), standing(&trace, "default:wood"), flowing(&trace)), (1, 1, 0));
}
