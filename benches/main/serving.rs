//! A server with real clients on loopback, which share its two cores.

use std::{
    thread,
    time::{Duration, Instant},
};

use criterion::Criterion;
use overarm::bench::Served;

use crate::{is_wanted, median, timed};

const TICK: Duration = Duration::from_nanos(1_000_000_000 / 60);

/// No faster than real time. It returns the server's own milliseconds.
fn tick(served: &mut Served) -> f64 {
    let began = Instant::now();
    let taken = timed(1, || served.tick_the_server())[0];
    served.tick_the_clients();
    thread::sleep(TICK.saturating_sub(began.elapsed()));
    taken
}

fn wait_for_everyone(served: &mut Served) {
    while !served.is_everyone_in() {
        tick(served);
    }
}

/// Each walks in a circle, turns in every tick, and shoots once a second. It returns the mean tick.
fn crowd(count: usize, apart: f64) -> f64 {
    let player = |index: usize| {
        let [x, z] = [index % 16, index / 16].map(|place| place as f64 * apart);
        format!(
            r#"(name: "P{index}", at: ({x:.1}, 0.5, {z:.1}), inventory: ["throwing:bow_steel", "throwing:arrow 99"]),"#
        )
    };
    let mut served = Served::of(&format!("(players: [{}])", (0..count).map(player).collect::<String>()));
    for index in 0..count {
        served.join(&format!("P{index}"));
        served.give(Some(index), "Walk(1.0, 0.0)");
        tick(&mut served);
    }
    wait_for_everyone(&mut served);
    let play = |now: usize| {
        for index in 0..count {
            let (z, x) = (now as f64 / 60.0 + index as f64).sin_cos();
            served.give(Some(index), &format!("Look(({x:.4}, 0.2, {z:.4}))"));
            if (now + index).is_multiple_of(60) {
                served.give(Some(index), "Use");
            }
        }
        tick(&mut served)
    };
    let mut times: Vec<_> = (0..420).map(play).collect();
    let times = &mut times[120..];
    times.sort_by(f64::total_cmp);
    let (mean, worst) = (times.iter().sum::<f64>() / times.len() as f64, times[times.len() * 99 / 100]);
    println!("players: {count}, {apart} m apart: mean {mean:.2} ms, median {:.2}, p99 {worst:.2}", median(times));
    mean
}

pub fn players(_: &mut Criterion) {
    if is_wanted("players") {
        let [few, many] = [8, 64].map(|count| crowd(count, 400.0));
        println!("players: spread out, 64 cost {:.1} times what 8 do", many / few);
        for count in [64, 128] {
            crowd(count, 6.0);
        }
    }
}

fn kilobits_a_second(served: &mut Served, seconds: u32) -> f64 {
    let before = served.bytes_received();
    (0..60 * seconds).for_each(|_| _ = tick(served));
    (served.bytes_received() - before) as f64 * 0.008 / f64::from(seconds)
}

pub fn bandwidth(_: &mut Criterion) {
    if is_wanted("bandwidth") {
        let prop = |index: u16| {
            let [x, y, z] = [index % 10, index / 100, index / 10 % 10].map(f32::from);
            let at = (5.0 + x * 2.0 + y * 0.25, 30.0 + y * 1.5, z * 2.0 - 9.0 + y * 0.1);
            format!(
                r#"(name: "C{index}", shape: Box((0.8, 0.8, 0.8)), at: {at:?}, yaw: {}, physical: true),"#,
                index % 360
            )
        };
        let mut served = Served::of(&format!("(props: [{}])", (0..900).map(prop).collect::<String>()));
        served.join("Ada");
        wait_for_everyone(&mut served);
        let falling: Vec<_> = (0..8).map(|_| kilobits_a_second(&mut served, 1).round()).collect();
        println!("bandwidth: 900 crates fall and tumble, second by second: {falling:?} kbit/s");
        kilobits_a_second(&mut served, 12);
        println!("bandwidth: 20 s on, {:.1} kbit/s", kilobits_a_second(&mut served, 3));
    }
}
