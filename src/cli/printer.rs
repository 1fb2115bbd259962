//! Prints a trace as it happens. What is logged goes to standard error.

use std::io::{self, BufWriter, Write};

use serde_json::Value;

use super::failure::complain;
use crate::{
    stage::trace,
    view::{Event, Happened, Tick},
};

pub(super) struct Printer<W: Write> {
    out: BufWriter<W>,
    /// The trace's time 0.
    pub start: Tick,
}

impl<W: Write> Printer<W> {
    pub fn new(out: W, start: Tick) -> Self {
        Self { out: BufWriter::new(out), start }
    }

    pub fn print_line(&mut self, line: &Value) -> io::Result<()> {
        writeln!(self.out, "{line}")?;
        self.out.flush()
    }

    pub fn print_all(&mut self, events: impl IntoIterator<Item = Happened>) -> io::Result<()> {
        for happened in events {
            match &happened.event {
                Event::Log { .. } => log(&happened, self.start),
                _ => trace::write(&mut self.out, happened, self.start)?,
            }
        }
        self.out.flush()
    }
}

/// A mod may log what a guest has said, so no control character but a line's end is passed on.
pub(super) fn log(happened: &Happened, start: Tick) {
    if let Event::Log { prop, text } = &happened.event {
        let text = text.replace(|letter: char| letter.is_control() && !"\n\t".contains(letter), " ");
        complain(format_args!("{:.3} {prop}: {text}\n", happened.t - start.seconds()));
    }
}
