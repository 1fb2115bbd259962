//! Frames: the game's own time for one, and the driver's.

use criterion::Criterion;
use overarm::bench::Frames;

use crate::{arrows::volley_scene, is_wanted, median, timed};

/// How long this thread has been running, in milliseconds, where Linux says. The driver has threads of its own.
fn own_time() -> f64 {
    let record = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    record.split(' ').next().and_then(|nanoseconds| nanoseconds.parse().ok()).unwrap_or(f64::NAN) / 1e6
}

/// The game's own processor time for a frame, and the time by the clock with the driver's, in milliseconds.
fn times(mut frames: Frames) -> (f64, f64) {
    const COUNT: usize = 100;
    let mut draw = || frames.draw();
    // The first frames compile shaders.
    timed(10, &mut draw);
    let before = own_time();
    let whole = timed(COUNT, draw);
    ((own_time() - before) / COUNT as f64, median(&whole))
}

pub fn scenes(_: &mut Criterion) {
    if is_wanted("frames of scenes") {
        let (_, flat) = times(Frames::of("()", 0.0));
        let hills = times(Frames::of("(terrain: Hills(seed: 7), player: (at: (40, 0.5, 0)))", 0.0));
        for (name, (own, whole)) in [("hills", hills), ("playground", times(Frames::of_the_playground()))] {
            println!(
                "frames of the {name}: {whole:.1} ms, {:.2} times flat ground's. {own:.2} ms is the game's",
                whole / flat
            );
        }
    }
}

pub fn arrows(_: &mut Criterion) {
    if is_wanted("frames of arrows") {
        let [(none, _), (own, whole)] = [0, 100_000].map(|count| times(Frames::of(&volley_scene(count), 1.0)));
        println!(
            "frames of arrows: the game's time is {own:.2} ms with 100,000, {:.2} times the {none:.2} ms with none",
            own / none
        );
        println!("frames of arrows: with the driver's, it is {whole:.0} ms");
    }
}
