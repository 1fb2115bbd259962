//! Lets a command that has a world to save outlive SIGINT, SIGTERM and SIGHUP, and end in good order.

use std::{
    process,
    sync::OnceLock,
    time::{Duration, Instant},
};

/// The exit status of a command that a signal stopped.
pub(super) const STOPPED: u8 = 130;

/// Logging out or closing a terminal sends several signals at once. Only a later one means that the game has hung.
const PATIENCE: Duration = Duration::from_secs(3);

static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();

/// Where they cannot be caught, they end the process as usual and its last autosave stands.
pub(super) fn catch() {
    ctrlc::set_handler(note_signal).ok();
}

/// Leaves them all as they are if the process was started to ignore one, as `nohup` does.
pub(super) fn catch_unless_ignored() {
    ctrlc::try_set_handler(note_signal).ok();
}

pub(super) fn has_come() -> bool {
    FIRST_SIGNAL.get().is_some()
}

fn note_signal() {
    if FIRST_SIGNAL.get_or_init(Instant::now).elapsed() > PATIENCE {
        process::exit(STOPPED.into());
    }
}
