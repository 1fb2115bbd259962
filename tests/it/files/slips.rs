//! A slip in RON is told on its line, in a player's words.

use super::*;

/// The cause alone, without the line that is quoted under it.
#[track_caller]
fn assert_explained(name: &str, text: &str, line: usize, cause: &str) {
    let message = refused(name, text);
    assert!(message.contains(&format!("{name}:{line}:")), "it is not on line {line}:\n{message}");
    assert_says(message.lines().next().unwrap(), &[cause]);
}

/// Each slip stands on line 3 of a scene.
#[track_caller]
fn assert_all_explained(slips: &[(&str, &str)]) {
    for (slip, cause) in slips {
        assert_explained("show.ron", &format!("(\n    version: 1,\n    {slip}\n    terrain: Flat,\n)\n"), 3, cause);
    }
}

#[test]
fn a_number_that_cannot_be_read_is_explained() {
    assert_all_explained(&[
        ("hour: 7,25,", "`7,25` is not a number; write decimals with a point"),
        ("cues: [(0,5, Use)],", "`0,5` is not a number; write decimals with a point"),
        (r#"settings: {"throwing.bow_cooldown": 0,5},"#, "write decimals with a point"),
        ("player: (at: (1,5, 2, 3)),", "one number too many; write decimals with a point"),
        ("props: [(shape: Ball(0,2))],", "write decimals with a point"),
        ("seconds: 3s,", "without `s`"),
        ("seconds: 3 seconds,", "without `seconds`"),
        ("props: [(yaw: 90°)],", "without `°`"),
        ("seconds: 1/2,", "write a fraction as a decimal"),
        ("seconds: 1.2.3,", "`1.2.3` is not a number"),
        ("seconds: three,", "a number is needed"),
        (r#"seconds: "3","#, "without quotes"),
        ("cues: [(0, Select(2.5))],", "a whole number"),
        ("props: [(rings: 300)],", "`300` is too large"),
    ]);
}

#[test]
fn a_text_or_a_switch_that_cannot_be_read_is_explained() {
    assert_all_explained(&[
        ("props: [(name: red)],", "double quotes"),
        ("props: [(name: 'Hat')],", "double quotes"),
        ("props: [(name: ‘Hat’)],", "double quotes"),
        ("player: (inventory: [default:stone]),", "double quotes"),
        (r#"settings: {"throwing.velocity_mode": simple},"#, "double quotes"),
        (r#"settings: {"throwing.velocity_mode": 'simple'},"#, "double quotes"),
        (r#"props: [(name: "Hat, texture: "felt")],"#, "closing quote"),
        (r#"start: "moment,"#, "closing quote"),
        (r#"start: "my\moment","#, "backslash"),
        (r#"cues: [(0, "Use")],"#, "without quotes"),
        ("player: (creative: True),", "write `true` in place of `True`"),
        ("player: (creative: no),", "write `false` in place of `no`"),
        (r#"settings: {"throwing.toolranks": on},"#, "write `true` in place of `on`"),
        ("player: (creative: maybe),", "`true` or `false`"),
        (r#"settings: {"throwing.toolranks": [1]},"#, "not the kind of value"),
    ]);
}

#[test]
fn wrong_punctuation_is_explained() {
    assert_all_explained(&[
        ("seconds: 3", "a comma is missing"),
        ("player: (at: (1 2 3)),", "a comma is missing"),
        ("seconds: 3,,", "one comma too many"),
        ("seconds: 3;", "semicolons"),
        ("seconds = 3,", "a colon in place of `=`"),
        ("seconds 3,", "a colon is missing"),
        ("seconds: ,", "a value is missing"),
        ("# a while", "`//`"),
        ("seconds: 3, -- a while", "`//`"),
        ("/* a while", "`/*` is never closed"),
        ("seconds: 3 ?", "`?` cannot stand here"),
        ("the-end: 3,", "not `the-end`"),
        ("version: 1,", "`version` is given twice"),
    ]);
}

#[test]
fn wrong_brackets_and_a_wrong_count_of_values_are_explained() {
    assert_all_explained(&[
        ("player: (at: <1, 2, 3>),", "between `(` and `)`"),
        ("player: (at: [1, 2, 3]),", "between `(` and `)`"),
        (r#"player: (inventory: "default:stone"),"#, "between `[` and `]`"),
        ("settings: (),", "between `{` and `}`"),
        ("player: (at: vector(1, 2, 3)),", "leave out `vector`"),
        ("props: [(shape: Box(1, 2, 3))],", "a second pair"),
        ("props: [(shape: Ball)],", "`Ball` needs its values"),
        ("cues: [(0, Use())],", "`Use` takes no values"),
        ("player: (at: (1, 2)),", "3 values go here, not 2"),
        ("cues: [(0, Walk(1))],", "2 values go here, not 1"),
        ("cues: [(0, Use, Use)],", "one value too many"),
        ("cues: [(0, Use],", "the `(` of line 3 needs its `)`"),
        (r#"props: [(name: "Hat", shape: Ball(1))],"#, "the field `at` is missing"),
    ]);
}

#[test]
fn a_bracket_that_is_left_open_is_found() {
    assert_explained("show.ron", "// Mine\n(\n    seconds: 3,\n", 2, "`(` is never closed");
    assert_explained("show.ron", "```\n(\n    seconds: 3,\n```", 2, "`(` is never closed");
    assert_explained("show.ron", "(\n    cues: [(0, Use),\n    seconds: 3,\n)", 3, "the `[` of line 2 needs its `]`");
    assert_explained("show.ron", "(\n    player: (creative: true,\n    seconds: 3,\n)", 3, "the `(` of line 2");
    assert_explained("show.ron", "(\n    seconds: 3,\n))", 3, "closes nothing");
    assert_explained("show.ron", "(\n    seconds: 3),\n    hour: 4,\n)", 2, "close too early");
}

#[test]
fn every_kind_of_ron_file_is_explained_alike() {
    assert_explained("lob.ron", "(\n    tau: 0,75,\n)", 2, "with a point");
    assert_explained("lob.ron", "{\n    tau: 1,\n}", 1, "between `(` and `)`");
    assert_explained("lob.ron", "tau: 1,\nrange: 2,", 1, "between `(` and `)`");
    assert_explained("moon.ron", "{\n    \"throwing.toolranks\" = true,\n}", 2, "a colon in place of `=`");
    assert_explained("moon.ron", "\"throwing.toolranks\": true,", 1, "between `{` and `}`");
    assert_explained("bows.ron", "{\n    \"my:bow\": (strength: 2x),\n}", 2, "without `x`");
    assert_explained("show.ron", "// Nothing yet\n", 1, "the file is empty");
}
