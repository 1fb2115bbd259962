//! Several players in one game.

mod archery;
mod keeping;
mod props;
mod speaking;

use serde_json::Value;

use crate::game::{Game, Trace};

const BOW: &str = r#""throwing:bow_diamond", "throwing:arrow 5""#;

/// `player` stands at the origin and looks along x, at Ada, who stands 8 m off and looks back.
fn with_ada([own, hers]: [&str; 2], rest: &str) -> String {
    format!(
        r#"(player: (inventory: [{own}]),
        players: [(name: "Ada", at: (8, 0.5, 0), look: (-1, 0, 0), inventory: [{hers}])], {rest})"#
    )
}

fn play(inventories: [&str; 2], rest: &str) -> Trace {
    Game::new().simulate(&with_ada(inventories, rest))
}

/// Two texts of each event of a kind. One that is not there is empty.
fn pairs<'a>(trace: &'a Trace, event: &str, fields: [&str; 2]) -> Vec<[&'a str; 2]> {
    let texts = |line: &'a Value| fields.map(|field| line[field].as_str().unwrap_or(""));
    trace.all(event).into_iter().map(texts).collect()
}
