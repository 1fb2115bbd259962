//! Saved worlds and schematics.

mod editing;
mod mishaps;
pub mod saves;
pub mod schematics;
#[cfg(target_os = "linux")]
mod signals;

use std::fs;

use crate::game::{Game, Trace};

const FOLDER: &str = ".local/share/overarm/worlds";
/// The world that [`IN_WORLD`] plays in.
const FILE: &str = ".local/share/overarm/worlds/home.redb";
const IN_WORLD: [&str; 4] = ["simulate", "scene.ron", "--world", "home"];
/// A scene that only reports.
const GLANCE: &str = "(seconds: 0)";

fn visit(game: &Game, scene: &str) -> Trace {
    game.write("scene.ron", scene).trace(&IN_WORLD)
}

fn saved(game: &Game) -> Vec<u8> {
    fs::read(game.path(FILE)).unwrap()
}

/// The blocks in these cells of the saved world, found by overwriting them.
fn blocks_at(game: &Game, cells: &[(i32, i32, i32)]) -> Vec<String> {
    let fills = cells.iter().map(|cell| format!(r#"(0, Fill(from: {cell:?}, to: {cell:?}, block: "wool:yellow")),"#));
    let trace = visit(game, &format!("(seconds: 0.1, cues: [{}])", fills.collect::<String>()));
    trace.all("block").iter().map(|change| change["from"].as_str().unwrap().to_owned()).collect()
}
