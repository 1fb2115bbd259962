//! Opens the game on a display of its own, works it and looks at it.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    sync::{Mutex, MutexGuard, PoisonError},
    thread::sleep,
    time::Duration,
};

use crate::game::{Game, send_signal};

/// Where the red wall of every scene is, in a window of 1280 by 720.
pub const WALL: [u32; 2] = [400, 330];

/// Two windows at once would starve each other of the software renderer.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Window<'a> {
    pub game: &'a Game,
    display: String,
    process: Running,
    _server: Running,
    _turn: MutexGuard<'static, ()>,
}

/// It waits for what it needs however slow the machine is, up to a limit that only a fault reaches.
#[track_caller]
pub fn until(what: &str, mut holds: impl FnMut() -> bool) {
    assert!((0..400).any(|_| holds() || (sleep(Duration::from_millis(250)), false).1), "never saw {what}");
}

impl<'a> Window<'a> {
    /// `fields` are the scene's own. It returns once the scene is drawn and has the keyboard.
    pub fn open(game: &'a Game, fields: &str, flags: &[&str]) -> Self {
        let turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x720x24"])
            .stdout(Stdio::piped())
            .spawn();
        let mut server = Running(server.expect("Xvfb is needed: scripts/test installs it"));
        let display = format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        let scene = format!(
            r#"(settings: {{"overarm.hints": false, "overarm.view_range": 48}},
            fill: [(from: (14, 1, -30), to: (14, 4, 30), block: "wool:red")], {fields})"#
        );
        let mut command = game.write("scene.ron", scene).command(&["play", "scene.ron"]);
        command.args(flags).env("DISPLAY", &display).env("XDG_RUNTIME_DIR", game.path("")).stderr(Stdio::null());
        let window = Self { game, display, process: Running(command.spawn().unwrap()), _server: server, _turn: turn };
        until("a red wall", || matches!(window.pixel(WALL), [red, green, blue] if red > 2 * green && red > 2 * blue));
        window.act("search --name Overarm windowfocus --sync");
        window
    }

    fn tool(&self, name: &str, arguments: &str) -> Vec<u8> {
        Command::new(name).args(arguments.split(' ')).env("DISPLAY", &self.display).output().unwrap().stdout
    }

    /// Each step is given several frames of its own.
    pub fn act(&self, steps: &str) {
        for step in steps.split(", ") {
            self.tool("xdotool", step);
            sleep(Duration::from_millis(900));
        }
    }

    pub fn click(&self, [x, y]: [u32; 2]) {
        self.act(&format!("mousemove {x} {y}, click 1"));
    }

    pub fn pixel(&self, [x, y]: [u32; 2]) -> [u16; 3] {
        let bytes = self.tool("import", &format!("-silent -window root -crop 1x1+{x}+{y} -depth 8 rgb:-"));
        <[u8; 3]>::try_from(bytes).unwrap_or_default().map(u16::from)
    }

    pub fn has_a_panel_at(&self, place: [u32; 2]) -> bool {
        matches!(self.pixel(place), [20..40, 25..45, 42..62])
    }

    /// Sends the signals one straight after another, and waits for the game to end well.
    pub fn end_by(mut self, signals: &[&str]) {
        for signal in signals {
            send_signal(&self.process.0, signal);
        }
        until("the game end", || self.process.0.try_wait().unwrap().is_some());
        assert!(self.process.0.wait().unwrap().success(), "{signals:?}");
    }
}
