//! Exit statuses, pipes, layers of settings, and the files that ship.

use std::{
    fs,
    io::{BufRead, BufReader},
    path::Path,
    process::Stdio,
};

use super::*;
use crate::game::files_under;

#[test]
fn a_bad_command_line_has_status_2() {
    let game = Game::new();
    for arguments in [
        &["throw"][..],
        &["simulate"],
        &["simulate", "toss", "--set", "no-equals-sign"],
        &["solve", "toss", "--prop", "Toss", "--target", "1,2", "--out", "x.ron"],
        &["solve", "toss", "--prop", "Toss", "--target", "1,nan,3", "--out", "x.ron"],
        &["render", "toss", "--out", "x.png", "--size", "0x0"],
    ] {
        let output = game.run(arguments);
        assert!(output.status.code() == Some(2) && output.stdout.is_empty(), "{arguments:?}");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let game = Game::new();
    game.write("long.ron", format!("(cues: [{}])", "(0, Report),".repeat(5000)));
    for (arguments, lines) in [
        (&["simulate", "long.ron"][..], 1),
        (&["check", "long.ron"], 0),
        (&["completions", "bash"], 0),
        (&["--help"], 0),
    ] {
        let mut child = game.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).lines().take(lines).for_each(drop);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""), "{arguments:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_game_says_so_in_one_sentence() {
    for arguments in [&[][..], &["play", "toss"]] {
        let message = Game::new().refusal(arguments);
        assert!(message.lines().count() == 1 && message.contains("display"), "{message}");
    }
}

#[test]
fn the_same_scene_gives_the_same_trace_byte_for_byte() {
    let game = Game::new();
    let [first, second] = [(); 2].map(|()| game.run(&["simulate", "knock_over"]).stdout);
    assert!(!first.is_empty() && first == second);
}

#[test]
fn a_summary_is_one_line_of_counts() {
    let trace = Game::new().write("shot.ron", SHOT.replace("0.1", "2")).trace(&["simulate", "shot.ron", "--summary"]);
    assert_eq!(trace.0.len(), 1);
    assert_eq!(["ticks", "launches", "hits"].map(|count| trace.one("summary")[count].as_u64().unwrap()), [120, 1, 1]);
}

#[test]
fn a_flag_wins_over_a_settings_file_and_that_over_the_scene() {
    let game = Game::new();
    game.write("shot.ron", SHOT.replace("seconds", r#"settings: {"throwing.velocity_factor": 10}, seconds"#));
    game.write("minetest.conf", "throwing.velocity_factor = 20");
    game.write(".config/overarm/settings.ron", r#"{"throwing.velocity_mode": "simple"}"#);
    let (file, flag) = (["--settings", "minetest.conf"], ["--set", "throwing.velocity_factor=30"]);
    for (flags, factor) in [(Vec::new(), 10.0), (file.to_vec(), 20.0), ([flag, file].concat(), 30.0)] {
        assert_eq!(launch_speed(&game.trace(&[&["simulate", "shot.ron"], &flags[..]].concat())), factor * 0.8);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_players_own_config_folder_wins_over_the_working_folders() {
    let (game, bow) = (Game::new(), |strength| format!(r#"{{"throwing:bow_steel": (strength: {strength})}}"#));
    assert_eq!(launch_speed(&game.write("config/bows.ron", bow(2)).simulate(SHOT)), 19.0 * 2.0);
    assert_eq!(launch_speed(&game.write(".config/overarm/bows.ron", bow(3)).simulate(SHOT)), 19.0 * 3.0);
}

#[test]
fn exporting_the_config_keeps_edited_files_and_changes_no_trace() {
    let game = Game::new();
    let built_in = game.trace(&["simulate", "toss"]);
    assert!(game.write("config/bows.ron", "{}").run(&["export-config", "config"]).status.success());
    assert_eq!(game.read("config/bows.ron"), "{}");
    assert_eq!(game.read("config/arrows.ron"), fs::read_to_string("config/arrows.ron").unwrap());
    assert_eq!(game.trace(&["simulate", "toss"]), built_in);
}

#[test]
fn every_shipped_file_passes_check_without_a_warning() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["config", "assets/locale"].map(|folder| root.join(folder));
    let files: Vec<_> = folders.iter().filter(|it| it.is_dir()).flat_map(|folder| files_under(folder)).collect();
    let arguments: Vec<_> = ["check"].into_iter().chain(files.iter().map(|it| it.to_str().unwrap())).collect();
    let output = Game::new().run(&arguments);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), files.len());
}
