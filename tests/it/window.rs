//! The real window, under Xvfb and software Vulkan, worked with real keys and a real mouse.

use std::{
    fs,
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use crate::game::{Game, Trace, distance, number, vector};

const SCENE: &str = r#"(
    settings: {"overarm.hints": false, "overarm.view_range": 48},
    player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]),
    fill: [(from: (14, 1, -30), to: (14, 4, 30), block: "wool:red")],
    props: [(name: "Ball", shape: Ball(0.25), at: (4, 1.5, -2), throwing: (velocity: (0, 0, 1)))],
)"#;

/// Where things are in a window of 1280 by 720.
const SETTINGS_TAB: [u32; 2] = [275, 20];
const SPEED_SLIDER: [u32; 2] = [305, 141];
const AIM_AT_A_SPOT: [u32; 2] = [58, 178];
const THROW_1: [u32; 2] = [38, 94];
const SPOT: [u32; 2] = [1000, 520];
const SAVE_THE_RECORDING: [u32; 2] = [950, 664];
const SKY: [u32; 2] = [640, 60];
const WALL: [u32; 2] = [400, 330];
const GRASS: [u32; 2] = [200, 560];
const PANEL: [u32; 2] = [3, 400];

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

struct Window {
    game: Game,
    display: String,
    _processes: [Running; 2],
}

/// It waits for what it needs however slow the machine is, up to a limit that only a fault reaches.
#[track_caller]
fn until(what: &str, mut holds: impl FnMut() -> bool) {
    assert!((0..400).any(|_| holds() || (sleep(Duration::from_millis(250)), false).1), "never saw {what}");
}

impl Window {
    fn open() -> Self {
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x720x24"])
            .stdout(Stdio::piped())
            .spawn();
        let mut server = Running(server.expect("Xvfb is needed: scripts/test installs it"));
        let display = format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        let game = Game::new();
        let mut command = game.write("scene.ron", SCENE).command(&["play", "scene.ron"]);
        let child =
            command.env("DISPLAY", &display).env("XDG_RUNTIME_DIR", game.path("")).stderr(Stdio::null()).spawn();
        let window = Self { game, display, _processes: [Running(child.unwrap()), server] };
        until("a red wall", || matches!(window.pixel(WALL), [red, green, blue] if red > 2 * green && red > 2 * blue));
        window.act("search --name Overarm windowfocus --sync");
        window
    }

    fn tool(&self, name: &str, arguments: &str) -> Vec<u8> {
        Command::new(name).args(arguments.split(' ')).env("DISPLAY", &self.display).output().unwrap().stdout
    }

    /// Each step is given several frames of its own.
    fn act(&self, steps: &str) {
        for step in steps.split(", ") {
            self.tool("xdotool", step);
            sleep(Duration::from_millis(900));
        }
    }

    fn click(&self, [x, y]: [u32; 2]) {
        self.act(&format!("mousemove {x} {y}, click 1"));
    }

    fn pixel(&self, [x, y]: [u32; 2]) -> [u16; 3] {
        let bytes = self.tool("import", &format!("-silent -window root -crop 1x1+{x}+{y} -depth 8 rgb:-"));
        <[u8; 3]>::try_from(bytes).unwrap_or_default().map(u16::from)
    }

    fn toggle_workshop(&self, opens: bool) {
        self.act("key Tab");
        until("the workshop's panel come or go", || matches!(self.pixel(PANEL), [20..40, 25..45, 42..62]) == opens);
    }

    /// All that has happened in the window, as the recording that it saves plays it back.
    fn trace(&self) -> Trace {
        const RECORDING: &str = ".config/overarm/scenes/recording-1.ron";
        self.toggle_workshop(true);
        self.click(SAVE_THE_RECORDING);
        until("the recording", || fs::exists(self.game.path(RECORDING)).unwrap());
        self.game.trace(&["simulate", RECORDING])
    }
}

/// One test, since two windows at once would starve each other of the software renderer.
#[test]
fn the_player_sees_walks_turns_shoots_aims_a_prop_and_a_dragged_slider_changes_the_next_shot() {
    let window = Window::open();
    assert!(matches!(window.pixel(SKY), [red, _, blue] if blue > 200 && blue >= red));
    until("grass", || matches!(window.pixel(GRASS), [red, green, blue] if green > red && green > blue + 30));
    window.act("click 1, keydown w, keyup w, mousemove_relative 100 0");
    window.toggle_workshop(true);
    [AIM_AT_A_SPOT, SPOT, THROW_1, SETTINGS_TAB].into_iter().for_each(|place| window.click(place));
    let [x, y] = SPEED_SLIDER;
    window.act(&format!("mousemove {x} {y}, mousedown 1, mousemove {} {y}, mouseup 1", x + 20));
    window.toggle_workshop(false);
    window.act("click 1");

    let trace = window.trace();
    let [first, second] = trace.all("launch")[..] else { panic!("clicks in a panel must not shoot: {trace:?}") };
    let speeds = [first, second].map(|launch| distance(vector(&launch["vel"]), [0.0; 3]));
    assert!((speeds[0] - 19.0 * 0.8).abs() < 1e-6 && speeds[1] > speeds[0] * 1.5, "{speeds:?}");
    assert!(number(&second["vel"][2]) / speeds[1] > 0.1, "the mouse did not turn the player right: {second}");
    assert!(number(&trace.end()["player"]["pos"][0]) > 0.3);
    assert!(!trace.all("hit").is_empty());
    assert!(number(&trace.one("throw")["vel"][2]) > 1.0, "the ball was not aimed at the spot to its right");
    let saved = fs::read_to_string(window.game.path(".config/overarm/settings.ron")).unwrap();
    assert!(saved.contains("throwing.velocity_factor"), "{saved}");
}
