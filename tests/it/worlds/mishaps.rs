//! Crashes, damaged files, second games and full disks.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Stdio},
};

use super::*;

const RICH: &str = r#"(seconds: 0.1, cues: [(0, Say("/giveme default:diamond 7")),
    (0, Fill(from: (3, 1, 3), to: (3, 1, 3), block: "default:brick"))])"#;

/// Starts a game that fills its pipe, and so runs only as far as its trace is read.
fn start(game: &Game, cues: &str, lines: usize) -> Child {
    let reports: String = (0..3000).map(|step| format!("({}, Report),", f64::from(step) / 10.0)).collect();
    game.write("long.ron", format!("(seconds: 300, cues: [{cues} {reports}])"));
    let mut child = game.command(&["simulate", "long.ron", "--world", "home"]).stdout(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.as_mut().unwrap()).lines().take(lines).count(), lines);
    child
}

fn kill(mut child: Child) {
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_game_killed_at_any_moment_leaves_one_whole_moment() {
    // Each second gives a stick and lays a brick, so the inventory and the chunks must agree.
    let lay = |x| format!(r#"({x}, Say("/giveme default:stick")), ({x}, Say("/fill {x},1,9 {x},1,9 default:brick")),"#);
    let (cues, row) = ((0..300).map(lay).collect::<String>(), (0..300).map(|x| (x, 1, 9)).collect::<Vec<_>>());
    let mut most = 0;
    for lines in [0, 1, 37, 66, 131, 290, 521, 977] {
        let game = Game::new();
        kill(start(&game, &cues, lines));
        let sticks = visit(&game, GLANCE).held("default:stick");
        let bricks = blocks_at(&game, &row).iter().filter(|block| *block == "default:brick").count();
        assert_eq!(sticks, bricks as u64, "killed after {lines} lines");
        most = most.max(sticks);
    }
    assert!(most >= 5, "nothing was saved while the game ran");
}

#[test]
fn a_world_that_another_game_holds_is_refused() {
    for is_new in [true, false] {
        let game = Game::new();
        if !is_new {
            visit(&game, GLANCE);
        }
        let first = start(&game, "", 1);
        let second = game.write("scene.ron", RICH).run(&IN_WORLD);
        kill(first);
        assert_eq!(second.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&second.stderr).contains("another running game"));
        assert_eq!(visit(&game, GLANCE).held("default:diamond"), 0);
    }
}

#[test]
fn a_world_from_a_newer_version_is_refused_and_left_untouched() {
    let game = Game::new();
    visit(&game, RICH);
    let database = redb::Database::open(game.path(FILE)).unwrap();
    let edit = database.begin_write().unwrap();
    edit.open_table(redb::TableDefinition::<(), u32>::new("version")).unwrap().insert((), 1000).unwrap();
    edit.commit().unwrap();
    drop(database);
    let newer = saved(&game);
    let message = game.refusal(&IN_WORLD);
    assert!(message.contains("newer version") && message.contains("1000"), "{message}");
    assert!(saved(&game) == newer);
}

#[test]
fn a_cut_empty_or_foreign_file_is_refused_and_left_untouched() {
    let game = Game::new();
    visit(&game, RICH);
    let whole = saved(&game);
    let junk = b"not a world ".repeat(900);
    for bytes in [&[][..], &whole[..5], &whole[..320], &whole[..4096], &whole[..whole.len() / 2], &junk, &[0; 9000]] {
        let message = game.write(FILE, bytes).refusal(&IN_WORLD);
        assert!(message.contains("damaged") && message.contains("home.redb"), "{message}");
        assert!(saved(&game) == bytes);
    }
}

#[test]
fn a_flipped_byte_is_refused_or_harmless_and_never_loses_a_save_in_silence() {
    let game = Game::new();
    let last = visit(&game, RICH);
    let whole = saved(&game);
    let pages = (4096..whole.len()).step_by(4096).filter(|&page| whole[page] != 0);
    let mut refusals = 0;
    for at in [0, 9, 13, 70, 100, 200, 230].into_iter().chain(pages.flat_map(|page| [page + 2, page + 30])) {
        let mut bytes = whole.clone();
        bytes[at] ^= 0x55;
        let output = game.write(FILE, &bytes).write("scene.ron", GLANCE).run(&IN_WORLD);
        if output.status.success() {
            let trace = Trace::parse(&String::from_utf8(output.stdout).unwrap());
            assert_eq!(trace.end()["player"], last.end()["player"], "byte {at}");
            assert_eq!(blocks_at(&game, &[(3, 1, 3)]), ["default:brick"], "byte {at}");
        } else {
            assert!(output.status.code() == Some(1) && saved(&game) == bytes, "byte {at}");
            refusals += 1;
        }
    }
    assert!(refusals > 0);
}

/// The refusal of a game that cannot write past this many bytes of any file.
#[cfg(unix)]
fn on_a_small_disk(game: &Game, bytes: usize) -> String {
    let script = format!(r#"trap "" XFSZ; ulimit -f {}; exec "$@""#, bytes / 512);
    let mut shell = std::process::Command::new("/bin/sh");
    shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_overarm")]).args(IN_WORLD).arg("--summary");
    let output = shell.current_dir(game.path("")).env_clear().env("HOME", game.path("")).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    message
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_reported_and_the_last_good_save_stays() {
    let game = Game::new();
    visit(&game, RICH);
    game.write(
        "scene.ron",
        r#"(seconds: 0.1, cues: [(0, Say("/clear")),
        (0, Volley(item: "throwing:arrow", count: 40000, from: (0, 50, 0), to: (90, 90, 90), velocity: (0, 0, 0)))])"#,
    );
    assert!(on_a_small_disk(&game, saved(&game).len()).contains("could not be saved"));
    assert_eq!(visit(&game, GLANCE).held("default:diamond"), 7);
}

#[cfg(unix)]
#[test]
fn a_world_that_cannot_be_made_leaves_no_file() {
    let game = Game::new();
    assert!(on_a_small_disk(game.write("scene.ron", RICH), 2048).contains("home"));
    assert_eq!(fs::read_dir(game.path(FOLDER)).unwrap().count(), 0);
}
