//! Digging in hills of two sizes, a falling tower against falling crates, and what has come to rest.

use criterion::Criterion;
use overarm::bench::Simulation;

use crate::{crates, is_wanted, median, percentile, timed};

fn game(fills: &str, cues: &str) -> Simulation {
    let mut game = Simulation::of(&format!(
        r#"(settings: {{"overarm.destruction": "true"}}, player: (at: (-200, 0.5, 0)), fill: [{fills}], cues: [{cues}])"#
    ));
    // The first tick builds the schedule.
    game.tick();
    game
}

fn fill(from: (i32, i32, i32), to: (i32, i32, i32), block: &str) -> String {
    format!(r#"(from: {from:?}, to: {to:?}, block: "{block}"),"#)
}

fn dig(t: f64, from: (i32, i32, i32), velocity: (i32, i32, i32)) -> String {
    format!(
        r#"({t}, Volley(item: "throwing:arrow_dig_admin", count: 1, from: {from:?}, to: {from:?}, velocity: {velocity:?})),"#
    )
}

/// The median tick in which one block is dug out of the top of a cube of stone.
fn digging_in(side: i32) -> f64 {
    let shot =
        |tick: i32| dig(f64::from(tick + 1) / 60.0, (4 + tick % 12 * 2, side + 1, 4 + tick / 12 * 2), (0, -90, 0));
    let mut game = game(&fill((0, 1, 0), (side, side, side), "default:stone"), &(0..144).map(shot).collect::<String>());
    median(&timed(144, || game.tick()))
}

pub fn digging(_: &mut Criterion) {
    if is_wanted("destruction: digging") {
        let (small, large) = (digging_in(30), digging_in(350));
        println!(
            "destruction: a dig in 43 million blocks is {large:.2} ms, {:.2} times the {small:.2} ms in 29,000",
            large / small
        );
    }
}

pub fn tower(_: &mut Criterion) {
    if !is_wanted("destruction: tower") {
        return;
    }
    // Hollow, fifteen across and seventy high, with a floor and on a post.
    let walls = fill((3, 4, -7), (17, 72, 7), "default:brick") + &fill((4, 5, -6), (16, 72, 6), "air");
    let fills =
        walls + &fill((10, 1, 0), (10, 3, 0), "default:wood") + &fill((30, 0, 30), (90, 0, 90), "default:water_source");
    let cut = dig(0.5, (9, 3, 0), (90, 0, 0)) + &dig(0.5, (29, 1, 40), (0, -90, 0));
    let (mut tower, mut crates, mut empty) = (game(&fills, &cut), crates::game(), game("", ""));
    crates.tick();
    let [ours, theirs] =
        [timed(1900, || tower.tick()), timed(crates::COLLAPSE_TICKS, || crates.tick())].map(|it| percentile(&it, 100));
    println!(
        "destruction: the worst tick of 4,033 falling blocks is {ours:.1} ms, {:.2} of 2,000 crates' {theirs:.1} ms",
        ours / theirs
    );
    timed(600, || tower.tick());
    let [settled, nothing] = [timed(900, || tower.tick()), timed(900, || empty.tick())].map(|times| median(&times));
    println!(
        "destruction: with its rubble and a lake, a tick is {settled:.3} ms, {:.2} times an empty world's",
        settled / nothing
    );
}
