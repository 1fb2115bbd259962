//! What a save holds.

use serde_json::{Value, json};

use super::*;
use crate::game::{assert_near, number};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format1");

/// Whether two parts of a trace are the same but for rounding.
fn alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(_), Value::Number(_)) => (number(a) - number(b)).abs() < 0.01,
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| alike(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| key == "t" || b.get(key).is_some_and(|b| alike(a, b)))
        }
        _ => a == b,
    }
}

/// Holds the world to what format1.ron set up, and to what its throws must go on to do.
fn assert_holds_the_fixture_scene(game: &Game) {
    let cues =
        r#"[(0, Report), (0, Say("/areas")), (0, Say("/set throwing.velocity_factor")), (1, Say("Scarf%reset"))]"#;
    let trace = visit(game, &format!("(seconds: 4, cues: {cues})"));
    let (start, end) = (trace.all("report")[0], trace.end());
    assert_near(&start["player"]["pos"], [0.0, 120.5, 0.0], 0.01);
    assert_eq!(start["player"]["inventory"][4], format!("throwing:bow_wood 1 {}", 65_536 / 50));
    let items = ["throwing:arrow", "throwing:arrow_dig", "throwing:arrow_drop", "default:sand"];
    assert_eq!(items.map(|item| trace.held(item)), [8, 1, 2, 19]);
    let items = ["throwing:arrow", "default:wood", "default:sand", "default:diamond"];
    assert_eq!(items.map(|item| trace.dropped(item)), [1, 1, 11, 17]);
    assert_eq!(start["dummies"]["Ada"]["hp"], 17);
    assert_near(&start["projectiles"][0]["pos"], [0.0, 122.0 + 4.0 - 1.25, 3.0], 0.2);

    let said = trace.said();
    assert!(said[0].contains("Keeper") && said[1].ends_with("20") && said[2..] == ["landed"], "{said:?}");
    assert_near(&start["props"]["Ball"]["vel"], [2.0, 7.0 - 4.9, 0.0], 0.2);
    assert_near(&end["props"]["Ball"]["pos"], [-10.0, 122.0, 8.0], 1e-3);
    assert_eq!(end["props"]["Rang"]["attached"], json!({"to": "Ada", "point": 6}));
    assert_eq!(end["props"]["Cap"]["attached"], json!({"to": "player", "point": 2}));
    assert!(alike(&start["props"]["Lamp"]["alpha"], &json!([1.0, 0.75])));
    assert!(alike(&end["props"]["Lamp"]["alpha"], &json!([1.0, 0.0])));
    assert!(start["props"]["Scarf"].is_null() && end["props"]["Scarf"].is_object());
    assert_eq!(blocks_at(game, &[(-5, 122, 0), (-5, 123, 0), (-300, -40, 77)]), ["air", "default:wood", "wool:blue"]);
}

#[test]
fn a_game_that_is_saved_plays_exactly_as_one_that_is_not() {
    for scene in ["playground", "knock_over", "shatter"] {
        let [saved, unsaved] = [&["simulate", scene, "--world", "home"][..], &["simulate", scene]];
        assert_eq!(Game::new().trace(saved), Game::new().trace(unsaved), "{scene}");
    }
}

#[test]
fn a_world_saved_in_format_1_opens_whole() {
    let game = Game::new();
    game.write(FILE, fs::read(format!("{FIXTURE}.redb")).unwrap());
    assert_holds_the_fixture_scene(&game);
}

/// What a recording that began in the fixture's world has beside it, with a change to the state.
pub fn moment_of_format_1(game: &Game, change: impl FnOnce(&mut Value)) -> Vec<u8> {
    use redb::{ReadableDatabase, ReadableTable, TableDefinition};
    game.write("copy.redb", fs::read(format!("{FIXTURE}.redb")).unwrap());
    let database = redb::Database::open(game.path("copy.redb")).unwrap();
    let tables = database.begin_read().unwrap();
    let records = tables.open_table(TableDefinition::<&str, &[u8]>::new("records")).unwrap();
    let [beginning, mut state] = ["beginning", "state"].map(|name| {
        let json = lz4_flex::decompress_size_prepended(records.get(name).unwrap().unwrap().value()).unwrap();
        serde_json::from_slice::<Value>(&json).unwrap()
    });
    change(&mut state);
    let chunks = tables.open_table(TableDefinition::<[i32; 3], &[u8]>::new("chunks")).unwrap();
    let chunks = chunks.iter().unwrap().map(Result::unwrap).map(|(at, bytes)| json!([at.value(), bytes.value()]));
    let moment = json!({"beginning": beginning, "state": state, "chunks": chunks.collect::<Value>()});
    lz4_flex::compress_prepend_size(moment.to_string().as_bytes())
}

#[test]
fn a_recorded_moment_of_format_1_opens_whole() {
    let game = Game::new();
    game.write("old.moment", moment_of_format_1(&game, |_| ()));
    visit(&game, r#"(start: "old.moment", seconds: 0, settings: {"throwing.velocity_factor": "20"})"#);
    assert_holds_the_fixture_scene(&game);
}

#[test]
fn what_was_carried_shot_and_flown_in_format_1_is_the_players() {
    let game = Game::new();
    let moment = moment_of_format_1(&game, |state| {
        let props = state["props"]["present"].as_array_mut().unwrap();
        props.iter_mut().find(|prop| prop["identity"]["name"] == "Post").unwrap()["stance"] = json!("Carried");
        state["player"]["creative"] = json!(true);
        state["player"]["flying"] = json!(true);
    });
    let scene = r#"(start: "old.moment", seconds: 4, cues: [(0, Jump(true)), (0.5, Jump(false)), (0.5, Use)])"#;
    let trace = game.write("old.moment", moment).simulate(scene);
    assert_eq!((&trace.one("throw")["prop"], &trace.one("throw")["by"]), (&json!("Post"), &json!("player")));
    assert_eq!(trace.one("hit")["by"], "player");
    assert!(number(&trace.end()["player"]["pos"][1]) > 123.0, "the player is no longer flying");
}

#[test]
fn a_moment_of_a_newer_format_is_refused_as_that() {
    let game = Game::new();
    game.write("new.moment", lz4_flex::compress_prepend_size(br#"{"format": 1000}"#));
    let message = game.write("scene.ron", r#"(start: "new.moment")"#).refusal(&["simulate", "scene.ron"]);
    assert!(message.contains("newer") && message.contains("1000"), "{message}");
}

#[test]
fn a_world_saved_now_opens_whole() {
    let game = Game::new();
    game.trace(&["simulate", &format!("{FIXTURE}.ron"), "--world", "home"]);
    assert_holds_the_fixture_scene(&game);
}

#[test]
fn opening_and_saving_a_world_lets_no_time_pass() {
    let game = Game::new();
    let before = game.trace(&["simulate", &format!("{FIXTURE}.ron"), "--world", "home"]);
    for _ in 0..3 {
        let after = visit(&game, GLANCE);
        assert!(alike(before.end(), after.end()), "{}\n{}", before.end(), after.end());
    }
}

#[test]
fn a_throw_that_is_saved_half_way_ends_as_an_unbroken_one_does() {
    for thrower in [
        "(velocity: (6, 0, 6), matrix: (after: 0.3, slow_by: 4, freeze_after: 0.6))",
        "(velocity: (6, 0, 6), matrix: (after: 0.3, slow_by: 4, same_arc: true))",
        "(velocity: (2, 0, 0), ignore_first_collision: true, on_collision: [Freeze])",
        r#"(velocity: (0, 0, -9), on_collision: [Control(command: "Mark%hide%ALL", after: 0.9), Die(after: 0.6)])"#,
        r#"(flight: Ricochet(then: Player), target: Prop("Mark"), tau: 0.25, on_arrival: [Attach(1)])"#,
        r#"(follow: (who: Prop("Mark")))"#,
    ] {
        let scene = |seconds| {
            format!(
                r#"(seconds: {seconds}, cues: [(0, Say("P%throw1"))], props: [
                (name: "P", shape: Ball(0.2), at: (3, 1.2, 0), bounce: 0.7, thrower: "t.ron"),
                (name: "Mark", shape: Ball(0.1), at: (9, 3, 4))])"#
            )
        };
        let game = Game::new();
        let unbroken = game.write("t.ron", thrower).simulate(&scene(2.0));
        visit(&game, &scene(0.5));
        let resumed = visit(&game, "(seconds: 1.5)");
        assert!(
            alike(unbroken.end(), resumed.end()),
            "{thrower}\n{}\n{}",
            unbroken.end()["props"],
            resumed.end()["props"]
        );
    }
}

#[test]
fn a_cooling_bow_is_ready_when_its_world_is_opened_again() {
    let game = Game::new();
    let scene = r#"(seconds: 1, settings: {"throwing.bow_cooldown": "30"}, cues: [(0, Use)],
        player: (inventory: ["throwing:bow_wood", "throwing:arrow 5"]))"#;
    visit(&game, scene).one("launch");
    assert_eq!(visit(&game, scene).held("throwing:arrow"), 5 - 2);
}

#[test]
fn a_hit_after_a_save_counts_towards_its_bows_rank() {
    let scene = |seconds| {
        format!(
            r#"(seconds: {seconds}, cues: [(0, Use)], player: (inventory: ["throwing:bow_wood", "throwing:arrow"]))"#
        )
    };
    let game = Game::new();
    visit(&game, &scene(0.2));
    assert_eq!(visit(&game, "(seconds: 1)").end()["player"], game.simulate(&scene(1.2)).end()["player"]);
}

#[test]
fn unknown_blocks_and_items_wait_for_their_definition_to_come_back() {
    let (game, blocks) = (Game::new(), r#"{"my:jade": (label: "Jade", texture: "wool_blue")}"#);
    game.write("config/blocks.ron", blocks);
    visit(
        &game,
        r#"(seconds: 1, player: (inventory: ["my:jade 8"]), fill: [(from: (50, 1, 0), to: (50, 1, 0), block: "my:jade")],
        cues: [(0, Drop(3)), (0, Fill(from: (4, 1, 4), to: (4, 1, 4), block: "my:jade"))])"#,
    );
    fs::remove_file(game.path("config/blocks.ron")).unwrap();
    // Both chunks are written again while the block is unknown.
    assert_eq!(blocks_at(&game, &[(5, 1, 4), (51, 1, 0)]), ["air", "air"]);
    game.write("config/blocks.ron", blocks);
    let trace = visit(&game, GLANCE);
    assert_eq!((trace.held("my:jade"), trace.dropped("my:jade")), (5, 3));
    assert_eq!(blocks_at(&game, &[(4, 1, 4), (50, 1, 0)]), ["my:jade", "my:jade"]);
}

#[test]
fn an_arrow_whose_definition_goes_in_mid_flight_lands_with_its_cargo() {
    let game = Game::new();
    game.write("config/arrows.ron", r#"{"my:post": (effects: [Deliver])}"#);
    let slots = r#"["throwing:bow_mese", "my:post", "default:sand 6"]"#;
    visit(&game, &format!("(seconds: 0.1, player: (inventory: {slots}), cues: [(0, Use)])"));
    fs::remove_file(game.path("config/arrows.ron")).unwrap();
    let trace = visit(&game, "(seconds: 2)");
    assert_eq!((trace.dropped("my:post"), trace.dropped("default:sand")), (1, 6));
}

#[test]
fn any_name_is_one_file_of_its_own_in_the_worlds_folder() {
    let names = ["a/b", "a%2Fb", "../up", "..", ".", "two words", "Höhle 弓", "x.redb", "back\\slash"];
    let game = Game::new();
    game.write("scene.ron", r#"(seconds: 0.1, cues: [(0, Say("/giveme default:sand"))])"#);
    for name in names {
        assert_eq!(game.trace(&["simulate", "scene.ron", "--world", name]).held("default:sand"), 1, "{name}");
    }
    let files = fs::read_dir(game.path(FOLDER)).unwrap().map(|entry| entry.unwrap().path().is_file());
    assert_eq!(files.collect::<Vec<_>>(), names.map(|_| true));
    for name in [String::new(), "w".repeat(300)] {
        assert!(game.refusal(&["simulate", "scene.ron", "--world", &name]).contains("--world"));
    }
}
