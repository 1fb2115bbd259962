//! Resident memory, which is read where Linux gives it.

use criterion::Criterion;

use crate::{arrows::volley, is_wanted};

fn resident_bytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?;
    kilobytes.parse().ok().map(|kilobytes: f64| kilobytes * 1024.0)
}

pub fn arrows(_: &mut Criterion) {
    if is_wanted("memory of arrows") {
        let (_none, before) = (volley(0), resident_bytes());
        let (_many, after) = (volley(1_000_000), resident_bytes());
        if let Some((before, after)) = before.zip(after) {
            println!("memory of arrows: {:.0} bytes each", (after - before) / 1e6);
        }
    }
}

/// The player flies at 34.4 m/s, and everything within 128 m is meshed and drawn every 100 m.
pub fn flight(_: &mut Criterion) {
    const SCENE: &str = r#"(terrain: Hills(seed: 7), seconds: 300, settings: {"overarm.graphics": "low"},
        player: (at: (0, 96, 0), look: (1, -0.4, 0), creative: true), cues: [(0, Fly(true)), (0, Sprint(true)), (0, Walk(1, 0))])"#;
    if is_wanted("memory in flight") {
        let mut samples = Vec::new();
        let times = (0..=100).map(|hundreds| f64::from(hundreds) * 100.0 / 34.4).collect();
        overarm::bench::draw(SCENE, times, || samples.extend(resident_bytes())).unwrap();
        let megabytes: Vec<_> = samples.iter().step_by(10).map(|bytes| (bytes / 1e6).round()).collect();
        println!("memory in flight: MB at each of 10 km: {megabytes:?}");
    }
}
