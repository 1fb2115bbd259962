//! No rule needs there to be one player, or any.

use bevy::prelude::*;

use super::{game_of_text, lines};
use crate::{
    data::{
        scene::Cue,
        text::{Location, Problems, Source},
    },
    sim::{item::Drops, names::Names, prop::Stance},
    stage::{Game, tests::game_of},
};

fn remove(game: &mut Game, player: &str) {
    let entity = game.resource::<Names>().get(player).unwrap();
    game.despawn(entity);
}

fn play(game: &mut Game, seconds: f64) -> String {
    let (end, mut trace) = (game.seconds() + seconds, Vec::new());
    while game.seconds() < end {
        trace.extend(lines(game));
    }
    trace.join("\n")
}

#[test]
fn with_no_player_every_cue_of_the_manual_is_played_or_refused() {
    let mut game =
        game_of_text(r#"(props: [(name: "Ball", shape: Ball(0.2), at: (3, 1, 0), throwing: (velocity: (1, 0, 4)))])"#);
    remove(&mut game, "player");
    let page = include_str!("../../../docs/scenes.md");
    let rows = page.lines().skip_while(|line| *line != "### Cues").skip_while(|line| !line.starts_with("| `"));
    let cells = rows.take_while(|line| line.starts_with('|')).map(|row| row.split('|').nth(1).unwrap());
    for text in cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).chain([r#"Say("Ball%throw1")"#, "Report"]) {
        let cue = Cue::read(Source::typed("cue", text), game.content(), &mut Problems::default()).unwrap();
        game.give(cue);
    }
    let trace = play(&mut game, 3.0);
    for expected in [r#""event":"hit""#, r#""event":"throw""#, r#""player":null"#, "Only a player can do that."] {
        assert!(trace.contains(expected), "{expected}\n{trace}");
    }
    assert!(!trace.contains(r#""by""#), "{trace}");
    assert!(Game::resume(game.moment()).resource::<Names>().get("Ball").is_some());
}

#[test]
fn when_a_player_goes_what_they_carried_falls_and_their_refund_is_not_lost() {
    let mut game = game_of_text(
        r#"(players: [(name: "Ada", at: (0, 0.5, 5), inventory: ["throwing:bow_diamond", "throwing:arrow_dig"])],
        protect: [(from: (-99, 0, -99), to: (99, 0, 99), owner: "player")],
        props: [(name: "Ball", shape: Ball(0.3), at: (2, 2, 5))],
        cues: [(0.1, As("Ada", Grab)), (0, As("Ada", Look((1, 0, 1)))), (0, As("Ada", Use)), (0, As("Ada", Look((1, 0, 0))))])"#,
    );
    play(&mut game, 0.2);
    let ball = game.resource::<Names>().get("Ball").unwrap();
    assert_eq!(game.get(ball), Some(&Stance::Carried { by: "Ada".into() }));
    remove(&mut game, "Ada");
    play(&mut game, 2.0);
    assert!(game.get::<Transform>(ball).unwrap().translation.y < 1.0);
    let dropped: Vec<_> = game.resource::<Drops>().iter().map(|(_, drop)| drop.stack.to_string()).collect();
    assert_eq!(dropped, ["throwing:arrow_dig"]);
}

#[test]
fn a_recording_and_a_scene_of_the_game_keep_every_player() {
    let mut game = game_of_text(
        r#"(players: [(name: "Ada", at: (5, 0.5, 0), look: (-1, 0, 0), inventory: ["throwing:bow_mese", "throwing:arrow 3"])])"#,
    );
    game.give(Cue::Use.by(&"Ada".into()));
    let played = play(&mut game, 1.0);
    assert!(played.contains(r#""target":"player","amount":3,"hp":17,"by":"Ada""#), "{played}");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("recording.ron");
    game.as_played().unwrap().write(&path).unwrap();
    assert_eq!(play(&mut game_of(Location::Disk(path)), 1.0), played);
    let [ada] = &game.as_scene().scene.players[..] else { panic!() };
    assert_eq!((&*ada.name, &*ada.inventory[1]), ("Ada", "throwing:arrow 2"));
}
