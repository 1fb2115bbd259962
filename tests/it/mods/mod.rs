//! Luanti mods. Most tests play a mod `kit`, which says in chat what it finds.

mod api;
mod archery;
mod containment;
mod loading;
mod players;
mod saves;
mod storage;

use std::fs;

use crate::game::{Game, Trace};

const DEBIANS: &str = "/usr/share/games/minetest/mods/throwing_arrows";

/// `kit:bow` with five `kit:bolt`, before a wall.
const RANGE: &str = r#"player: (inventory: ["kit:bow", "kit:bolt 5"]),
    fill: [(from: (6, 1, -3), to: (6, 5, 3), block: "default:stone")]"#;

fn with_kit(code: &str) -> Game {
    let game = Game::new();
    game.write("mods/kit/init.lua", code);
    game
}

/// Code that registers `kit:bow` and `kit:bolt`, with these fields.
fn archery(bow: &str, bolt: &str) -> String {
    format!("throwing.register_bow('kit:bow', {{{bow}}}) throwing.register_arrow('kit:bolt', {{{bolt}}})\n")
}

/// The trace and the warnings of a scene with these fields.
fn play_with(game: &Game, fields: &str, flags: &[&str]) -> (Trace, String) {
    let output = game.write("scene.ron", format!("({fields})")).run(&[&["simulate", "scene.ron"], flags].concat());
    let warnings = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{warnings}");
    (Trace::parse(&String::from_utf8(output.stdout).unwrap()), warnings)
}

fn play(game: &Game, fields: &str) -> (Trace, String) {
    play_with(game, fields, &["--mods", "mods"])
}

#[track_caller]
fn play_cleanly(game: &Game, fields: &str) -> Trace {
    let (trace, warnings) = play(game, fields);
    assert_eq!(warnings, "");
    trace
}

fn visit(game: &Game, fields: &str) -> Trace {
    let (trace, warnings) = play_with(game, fields, &["--world", "home", "--mods", "mods"]);
    assert_eq!(warnings, "");
    trace
}

fn manual() -> String {
    fs::read_to_string("docs/mods.md").unwrap()
}
