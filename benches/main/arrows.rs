//! Volleys: in open air, among blocks and bodies, and landing.

use criterion::{BatchSize, Criterion};
use overarm::bench::Simulation;

use crate::{is_wanted, median, percentile, timed};

/// They are all in the air for 3 s, and have all landed by 4.5 s. The player looks at them.
pub fn volley_scene(count: u32) -> String {
    format!(
        r#"(player: (at: (-70, 0.5, 0), look: (1, 0.3, 0)), cues: [(0, Volley(
            item: "throwing:arrow", count: {count}, from: (-30, 10, -30), to: (30, 30, 30), velocity: (3, 12, 0),
        ))])"#
    )
}

pub fn volley(count: u32) -> Simulation {
    let mut simulation = Simulation::of(&volley_scene(count));
    simulation.tick();
    simulation
}

pub fn in_flight(criterion: &mut Criterion) {
    for count in [4000, 10_000, 100_000] {
        criterion.bench_function(&format!("arrows/100 ticks of {count}"), |bencher| {
            bencher.iter_batched_ref(|| volley(count), |it| (0..100).for_each(|_| it.tick()), BatchSize::PerIteration);
        });
    }
}

/// 100,000 arrows fly level at head height, down 25 lanes between 500 pillars and 1,000 dummies.
fn thicket_scene() -> String {
    let (mut pillars, mut dummies, mut volleys) = (String::new(), String::new(), String::new());
    for z in (0..200).step_by(8) {
        for x in (0..200).step_by(5) {
            dummies += &format!(r#"(name: "D{x}_{z}", at: ({}, 0.5, {z})),"#, x + 2);
            if x % 10 == 0 {
                pillars += &format!(r#"(from: ({x}, 1, {z}), to: ({x}, 6, {z}), block: "default:stone"),"#);
            }
        }
        let lane = format!("from: (0, 1, {}), to: (100, 3, {})", z + 1, z + 7);
        volleys += &format!(r#"(0, Volley(item: "throwing:arrow", count: 4000, {lane}, velocity: (30, 0, 0))),"#);
    }
    format!(
        r#"(player: (at: (-20, 0.5, 0)), settings: {{"throwing.vertical_acceleration": 0}},
            fill: [{pillars}], dummies: [{dummies}], cues: [{volleys}])"#
    )
}

pub fn thicket(_: &mut Criterion) {
    if is_wanted("thicket") {
        let [open, among] =
            [volley(100_000), Simulation::of(&thicket_scene())].map(|mut it| median(&timed(150, || it.tick())));
        println!("thicket: a tick is {among:.2} ms, {:.1} times the {open:.2} ms of as many in open air", among / open);
    }
}

pub fn million(_: &mut Criterion) {
    if is_wanted("million") {
        let (mut volley, mut empty) = (volley(1_000_000), volley(0));
        let ticks = timed(400, || volley.tick());
        let (flying, landing) = (median(&ticks[..150]), percentile(&ticks[..300], 99));
        println!(
            "million: the 99th percentile is {landing:.1} ms, {:.1} times the {flying:.1} ms in flight",
            landing / flying
        );
        let (stuck, none) = (median(&ticks[300..]), median(&timed(100, || empty.tick())));
        println!("million: once all have landed a tick is {stuck:.3} ms, {:.2} times one with no arrows", stuck / none);
    }
}

pub fn replay(_: &mut Criterion) {
    if is_wanted("replay") {
        let mut volley = volley(1_000_000);
        let [whole, taken] = [true, false].map(|is_whole| median(&timed(9, || drop(volley.moment(is_whole)))));
        println!(
            "replay: a shot among a million arrows takes {taken:.1} ms, {:.3} of a whole copy's {whole:.0} ms",
            taken / whole
        );
    }
}
