//! Volleys, in the air and landing.

use criterion::{BatchSize, Criterion};
use overarm::bench::Simulation;

use crate::{is_wanted, median, timed};

/// They are all in the air for 3 s, and have all landed by 4.5 s.
pub fn volley(count: u32) -> Simulation {
    let mut simulation = Simulation::of(&format!(
        r#"(player: (at: (-40, 0.5, 0)), settings: {{"overarm.max_stuck_arrows": 100000}}, cues: [(0, Volley(
            item: "throwing:arrow", count: {count}, from: (-30, 10, -30), to: (30, 30, 30), velocity: (3, 12, 0),
        ))])"#
    ));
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

pub fn landing(_: &mut Criterion) {
    if is_wanted("landing") {
        let (mut volley, mut empty) = (volley(100_000), volley(0));
        let ticks = timed(400, || volley.tick());
        let (flying, worst) = (median(&ticks[..150]), ticks[150..].iter().copied().fold(0.0, f64::max));
        println!("landing: the worst tick is {worst:.2} ms, {:.1} times the {flying:.2} ms in flight", worst / flying);
        let (stuck, none) = (median(&ticks[300..]), median(&timed(100, || empty.tick())));
        println!("landing: with all stuck a tick is {stuck:.3} ms, {:.2} times one with no arrows", stuck / none);
    }
}
