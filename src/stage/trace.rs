//! The trace: one JSON object a line.

use std::{
    io::{self, Write},
    time::Duration,
};

use serde::Serialize;

use crate::sim::{
    clock::Tick,
    journal::{Event, Happened},
};

/// Writes an event with its time counted from `start`.
pub fn write(out: &mut impl Write, mut happened: Happened, start: Tick) -> io::Result<()> {
    if start != Tick(0) {
        // To the nanosecond, so that the subtraction leaves no trailing noise.
        happened.t = ((happened.t - start.seconds()) * 1e9).round() / 1e9;
    }
    serde_json::to_writer(&mut *out, &happened)?;
    out.write_all(b"\n")
}

#[derive(Debug, Default)]
pub struct Summary {
    launches: u64,
    hits: u64,
    milliseconds: Vec<f32>,
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "summary")]
struct SummaryLine {
    t: f64,
    ticks: u64,
    launches: u64,
    hits: u64,
    tick_ms: Percentiles,
}

#[derive(Serialize)]
struct Percentiles {
    p50: f32,
    p99: f32,
    max: f32,
}

impl Summary {
    pub fn count(&mut self, event: &Event) {
        self.launches += u64::from(matches!(event, Event::Launch { .. }));
        self.hits += u64::from(matches!(event, Event::Hit { .. }));
    }

    pub fn time_tick(&mut self, took: Duration) {
        self.milliseconds.push(took.as_secs_f32() * 1000.0);
    }

    pub fn write(mut self, out: &mut impl Write, ticks: u64) -> io::Result<()> {
        self.milliseconds.truncate(ticks as usize);
        self.milliseconds.sort_by(f32::total_cmp);
        let at = |percent: usize| {
            let rank = (self.milliseconds.len() * percent).div_ceil(100);
            self.milliseconds.get(rank.saturating_sub(1)).copied().unwrap_or(0.0)
        };
        let tick_ms = Percentiles { p50: at(50), p99: at(99), max: at(100) };
        let line = SummaryLine { t: Tick(ticks).seconds(), ticks, launches: self.launches, hits: self.hits, tick_ms };
        serde_json::to_writer(&mut *out, &line)?;
        out.write_all(b"\n")
    }
}
