//! `serve` and `join`, as separate processes on loopback.

use std::{
    fs,
    io::{BufRead, BufReader, Lines},
    process::{Child, ChildStdout, Stdio},
};

use serde_json::Value;

use crate::game::{Game, Trace, files_under, send_signal};

const ARCHERS: &str = r#"(player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]))"#;

struct Server {
    child: Child,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Server {
    /// With the address that it says it listens on.
    fn start(game: &Game) -> (Self, String) {
        let mut command =
            game.command(&["serve", "archers.ron", "--world", "pond", "--listen", "127.0.0.1:0", "--trace"]);
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut server = Self { lines: BufReader::new(child.stdout.take().unwrap()).lines(), child };
        let address = server.next("listening")["address"].as_str().unwrap().to_owned();
        (server, address)
    }

    fn next(&mut self, event: &str) -> Value {
        let mut events = self.lines.by_ref().map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
        events.find(|it| it["event"] == event).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

fn visit(game: &Game, address: &str, script: &str) -> Trace {
    game.write("script.ron", script).trace(&["join", address, "--name", "Ada", "--script", "script.ron"])
}

#[test]
fn a_killed_server_keeps_what_is_older_than_five_seconds_and_a_signal_ends_one_with_a_report() {
    let game = Game::new();
    let (server, address) = Server::start(game.write("archers.ron", ARCHERS));
    let trace = visit(&game, &address, "(seconds: 8, cues: [(0.1, Use)])");
    assert_eq!((trace.all("launch").len(), trace.held_by("Ada", "throwing:arrow")), (1, 8));
    drop(server);
    // As an editor on Windows would leave it.
    let accounts = files_under(&game.path("")).into_iter().find(|file| file.ends_with("pond.accounts.json")).unwrap();
    fs::write(&accounts, format!("\u{feff}{}", fs::read_to_string(&accounts).unwrap().replace('\n', "\r\n"))).unwrap();

    let (mut server, address) = Server::start(&game);
    assert_eq!(visit(&game, &address, "(seconds: 0.2)").held_by("Ada", "throwing:arrow"), 8);
    assert_eq!(server.next("leave")["name"], "Ada");
    send_signal(&server.child, "TERM");
    assert_eq!(server.next("report")["player"], Value::Null);
    assert!(server.child.wait().unwrap().success());
}

#[test]
fn a_name_that_is_another_keys_is_refused_in_words() {
    let (game, stranger) = (Game::new(), Game::new());
    let (_server, address) = Server::start(game.write("archers.ron", ARCHERS));
    visit(&game, &address, "(seconds: 0.1)");
    let refusal =
        stranger.write("script.ron", "()").refusal(&["join", &address, "--name", "ada", "--script", "script.ron"]);
    assert!(refusal.contains("That name belongs to someone else"), "{refusal}");
}
