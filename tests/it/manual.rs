//! The manual's examples work, and its tables leave nothing out.
//!
//! A page is followed from the top in an empty folder. A block whose first line is a comment with a file's name is
//! that file. Each line of an `sh` block is run. Each line of a `json` block is part of a line of the last trace.

use std::{fs, path::Path};

use serde_json::Value;

use crate::game::{Game, Trace, files_under};

const PAGES: [&str; 9] =
    ["air", "bows", "contraptions", "destruction", "scenes", "settings", "shows", "throwers", "worlds"];

fn page(name: &str) -> String {
    fs::read_to_string(format!("docs/{name}.md")).unwrap()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn file_name(block: &str) -> Option<&str> {
    let (mark, name) = block.lines().next()?.split_once(' ')?;
    (["//", "#", "/*"].contains(&mark) && name.contains('.') && !name.contains(' ')).then_some(name)
}

/// The code in the first column of the first table after a heading.
fn first_column<'a>(page: &'a str, heading: &str) -> Vec<&'a str> {
    let lines = page.lines().skip_while(|line| *line != heading).skip_while(|line| !line.starts_with('|'));
    let cells = lines.take_while(|line| line.starts_with('|')).map(|row| row.split('|').nth(1).unwrap());
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

#[test]
fn every_example_does_what_its_page_says() {
    for name in PAGES {
        let (page, game, mut trace) = (page(name), Game::new(), Trace(Vec::new()));
        blocks(&page).for_each(|(_, text)| _ = file_name(text).map(|file| game.write(file, text)));
        for (language, line) in blocks(&page).flat_map(|(language, text)| text.lines().map(move |it| (language, it))) {
            if language == "json" {
                let shown: Value = serde_json::from_str(line).unwrap();
                let fits = |real: &Value| shown.as_object().unwrap().iter().all(|(key, value)| real[key] == *value);
                assert!(trace.0.iter().any(fits), "{name}: no {line} in {trace:?}");
            } else if language == "sh" {
                let words: Vec<_> = line.split('#').next().unwrap().split_whitespace().skip(1).collect();
                let output = game.run(&words);
                let complaint = String::from_utf8_lossy(&output.stderr);
                // A test has no display, and that is all that may stop `play`.
                let is_sound = if words[0] == "play" { complaint.contains("display") } else { complaint.is_empty() };
                assert!(is_sound, "{name}: {line}\n{complaint}");
                if words[0] == "simulate" {
                    trace = Trace::parse(&String::from_utf8(output.stdout).unwrap());
                }
            }
        }
    }
}

#[test]
fn every_cue_in_the_table_can_be_played() {
    let page = page("scenes");
    let cues: String = first_column(&page, "### Cues").iter().map(|cue| format!("(0, {cue}),")).collect();
    let game = Game::new();
    game.write("song.ogg", fs::read("config/shows/hat_trick/music.ogg").unwrap());
    assert!(game.simulate(&format!(r#"(seconds: 0.1, music: ["song.ogg"], cues: [{cues}])"#)).all("launch").len() > 1);
}

#[test]
fn the_manual_names_every_field_cue_goal_and_effect_that_the_game_knows() {
    for (name, scene) in [
        ("scenes", "(zzzzzzzz: 1)"),
        ("scenes", "(player: (zzzzzzzz: 1))"),
        ("scenes", "(props: [(zzzzzzzz: 1)])"),
        ("scenes", "(cues: [(0, Zzzzzzzz)])"),
        ("scenes", "(challenge: (zzzzzzzz: 1))"),
        ("scenes", "(challenge: (goals: [Zzzzzzzz]))"),
        ("bows", r#"(cues: [(0, Bow("a", (zzzzzzzz: 1)))])"#),
        ("bows", r#"(cues: [(0, Arrow("a", (zzzzzzzz: 1)))])"#),
        ("bows", r#"(cues: [(0, Arrow("a", (effects: [Zzzzzzzz])))])"#),
        ("throwers", "(props: [(shape: Zzzzzzzz)])"),
        ("throwers", "(props: [(throwing: (zzzzzzzz: 1))])"),
        ("throwers", "(props: [(throwing: (on_collision: [Zzzzzzzz]))])"),
    ] {
        // A name that is like no other is answered with all that there are.
        let message = Game::new().write("scene.ron", scene).refusal(&["simulate", "scene.ron"]);
        let (page, known) = (page(name), message.lines().next().unwrap().split_once("there are ").unwrap().1);
        for word in known.split(", ") {
            let is_there = ["`#`", "`#(", "`#:", " #:"].iter().any(|form| page.contains(&form.replace('#', word)));
            assert!(is_there, "docs/{name}.md lacks `{word}`");
        }
    }
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let (page, game) = (page("scenes") + &page("hosting"), Game::new());
    let help = |arguments: &[&str]| String::from_utf8(game.run(arguments).stdout).unwrap();
    let overview = help(&["--help"]);
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    for command in commands.filter(|command| !["", "help"].contains(command)) {
        assert!(page.contains(&format!("`overarm {command} ")), "{command}");
        for flag in help(&[command, "--help"]).split_whitespace().filter(|word| word.starts_with("--")) {
            assert!(page.contains(&format!("`{flag}")), "{command} {flag}");
        }
    }
}

#[test]
fn the_manual_lists_every_bow_and_arrow() {
    let page = page("bows");
    for (file, heading) in [("config/bows.ron", "## Bows"), ("config/arrows.ron", "## Arrows")] {
        let text = fs::read_to_string(file).unwrap();
        let defined = text.lines().filter_map(|line| line.strip_prefix("    \"")?.split('"').next());
        assert_eq!(first_column(&page, heading), defined.collect::<Vec<_>>());
    }
}

#[test]
fn every_link_in_the_manual_leads_to_a_file_and_a_heading() {
    let pages = files_under(Path::new("docs")).into_iter().filter(|path| path.extension().is_some_and(|it| it == "md"));
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    let mut broken = Vec::new();
    for path in pages {
        let text = fs::read_to_string(&path).unwrap();
        for link in text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).filter(|it| !it.contains(':'))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = |text: String| text.lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            if !target.exists() || !(heading.is_empty() || fs::read_to_string(target).is_ok_and(has_heading)) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}
