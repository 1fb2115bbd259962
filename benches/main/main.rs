//! The figures of `docs/performance.md`. Each is a ratio of two things that one run measures.

mod arrows;
mod crates;
mod destruction;
mod frames;
mod memory;
mod meshing;
mod models;
mod serving;

use std::time::Instant;

use criterion::{Criterion, criterion_group, criterion_main};

/// How long each of so many calls takes, in milliseconds.
fn timed(count: usize, mut work: impl FnMut()) -> Vec<f64> {
    let once = |_| {
        let began = Instant::now();
        work();
        began.elapsed().as_secs_f64() * 1000.0
    };
    (0..count).map(once).collect()
}

fn median(times: &[f64]) -> f64 {
    percentile(times, 50)
}

fn percentile(times: &[f64], percent: usize) -> f64 {
    let mut sorted = times.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() * percent).div_ceil(100) - 1]
}

/// For a figure that is not a mean time, which is all that criterion gives. It obeys the same filter.
fn is_wanted(name: &str) -> bool {
    std::env::args().skip(1).find(|argument| !argument.starts_with('-')).is_none_or(|filter| name.contains(&filter))
}

criterion_group! {
    name = all;
    config = Criterion::default().sample_size(10).without_plots();
    targets = memory::arrows, memory::flight, arrows::in_flight, arrows::thicket, arrows::million, arrows::replay,
        crates::collapse, crates::towers, destruction::digging, destruction::tower,
        frames::scenes, frames::arrows, meshing::chunks, models::opening,
        serving::players, serving::bandwidth
}
criterion_main!(all);
