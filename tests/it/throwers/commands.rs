//! Palette commands and the `*palette` card.

use super::*;

const PARTS: &str = r#"parts: [(name: "Red", shape: Ball(0.1)), (name: "Blue", shape: Ball(0.1))]"#;

fn alphas(trace: &Trace) -> Vec<f64> {
    trace.frames("P").iter().map(|prop| (number(&prop["alpha"][0]) * 1000.0).round() / 1000.0).collect()
}

#[test]
fn a_prop_answers_to_any_case_its_short_name_and_channel_66() {
    let stage =
        Stage { props: r#"(name: "ArtistePalette_02_A", shape: Ball(0.1), at: (9, 9, 9))"#, ..Stage::default() };
    for line in ["ArtistePalette_02_A%throw2", "02_a%THROW2", "/66 02_A%throw2", " 02_A % throw2 "] {
        assert_eq!(stage.play(0.1, &say(0.0, line)).one("throw")["number"], 2, "{line}");
    }
}

#[test]
fn a_wrong_name_command_or_argument_is_answered_and_changes_nothing() {
    let lines =
        ["Q%throw1", "P%trow1", "P%throw4", "P%", "P%hide%ALL%soon", "P%attach%56", "P%flasher%on%nan", "Ada%die"];
    let trace = Stage::default().play(0.1, &lines.map(|line| say(0.0, line)).concat());
    assert!(trace.said().len() == lines.len() && trace.said()[1].contains("throw1"), "{:?}", trace.said());
    assert_eq!(trace.end(), Stage::default().play(0.1, "").end());
}

#[test]
fn a_link_is_all_one_a_name_or_a_number_and_an_unknown_name_is_all() {
    for (link, alpha) in [
        ("ALL", [0.0, 0.0, 0.0]),
        ("one", [0.0, 1.0, 1.0]),
        ("red", [1.0, 0.0, 1.0]),
        ("3", [1.0, 1.0, 0.0]),
        ("Green", [0.0, 0.0, 0.0]),
    ] {
        let trace = Stage { fields: PARTS, ..Stage::default() }.play(0.1, &say(0.0, &format!("P%hide%{link}")));
        assert_eq!(trace.prop("P")["alpha"], json!(alpha), "{link}");
    }
}

#[test]
fn show_and_hide_wait_for_their_delay() {
    let cues = say(0.0, "P%hide%0%0.5") + &say(0.0, "P%show%ALL%1") + &reports(&[0.45, 0.5, 0.95]);
    assert_eq!(alphas(&Stage::default().play(1.0, &cues)), [1.0, 0.0, 0.0, 1.0]);
}

#[test]
fn a_fade_is_linear_over_five_times_its_time_which_the_next_fade_keeps() {
    let cues = say(0.0, "P%fadehide%ALL%0.4") + &say(2.0, "P%fadeshow%ALL") + &reports(&[0.5, 2.0]);
    assert_eq!(alphas(&Stage::default().play(3.0, &cues)), [0.75, 0.0, 0.5]);
}

#[test]
fn the_palette_card_gives_the_start_the_levels_and_the_seconds() {
    let cues = say(0.0, "P%fadeshow%ALL") + &say(2.0, "P%fadehide%ALL") + &reports(&[0.0, 1.0, 2.0]);
    let game = Stage { fields: r#"palette: "palette.txt""#, ..Stage::default() }.write(3.0, &cues);
    game.write(
        "palette.txt",
        "InitialShowHide,Hide\nMinAlpha,200 *** a ghost\nAlpha,600\nFadeToShowTime,2\nFadeToHideTime,4",
    );
    assert_eq!(alphas(&game.trace(&["simulate", "scene.ron"])), [0.2, 0.4, 0.6, 0.5]);
}

#[test]
fn a_flasher_climbs_rests_falls_and_is_switched_off() {
    // 0.02 every 1/45 s climbs to 0.9 in a second.
    let cues =
        say(0.0, "P%flasher%on%0.9%0.02%0.5") + &reports(&[0.5, 1.25, 2.0, 2.75, 3.5]) + &say(3.6, "P%flasher%off");
    let trace = Stage::default().play(3.7, &cues);
    for (frame, glow) in trace.frames("P").into_iter().zip([0.45, 0.9, 0.45, 0.0, 0.45, 0.0]) {
        assert!((number(&frame["glow"]) - glow).abs() < 0.021, "{frame} against {glow}");
    }
}

#[test]
fn an_attached_prop_goes_with_the_player_until_it_is_detached() {
    let cues = say(0.0, "P%attach%2") + &say(0.1, "/teleport -20,0.5,0") + "(0.3, Report)," + &say(0.4, "P%detach");
    let trace = Stage::default().play(0.5, &cues);
    assert_eq!(history(&trace, "attached"), json!([worn_by("player", 2), null]));
    assert_near(&trace.frames("P")[0]["pos"], [-20.0, 2.3, 0.0], 0.4);
    assert!(trace.prop("P").is_null());
}

#[test]
fn reset_undoes_everything_but_death() {
    let placed = Stage::default().play(0.0, "");
    for command in ["throw1", "hide%ALL", "hide%ALL%0.7", "flasher%on", "attach%1", "detach", "die"] {
        let trace = Stage::default().play(1.0, &(say(0.0, &format!("P%{command}")) + &say(0.5, "P%reset")));
        assert_eq!(trace.prop("P"), if command == "die" { &Value::Null } else { placed.prop("P") }, "{command}");
    }
}

#[test]
fn a_hidden_prop_is_still_solid() {
    let cues = say(0.0, "Mark%hide%ALL") + THROW;
    assert_eq!(Stage::of(&["SetVelocity,on\nVelocity,<90,0,0>"]).play(0.2, &cues).one("collide")["with"], "Mark");
}
