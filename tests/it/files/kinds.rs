//! A file is taken for the kind that it was meant as, or for none.

use super::*;

const SETTINGS: &str = r#"{"throwing.velocity_factor": 45}"#;
const LOB: &str = "(\n    velocity: (2.5, 0, 1),\n)";
const CARD: &str = "SetVelocity,on\nVelocity,<2.5,0,1>";
const STAGE: &str = r#"(seconds: 0.1, cues: [(0, Say("P%throw1"))],
    props: [(name: "P", shape: Ball(0.2), at: (3, 3, 0), thrower: "thrower", palette: "palette")])"#;

/// `@` stands for the RON.
const WRAPPINGS: [&str; 8] = [
    "Finale\n@",
    "# Finale (the 12\" disc)\n# speed = 3\n\n@",
    "Boomerang\n=========\n@",
    "[Finale]\n@",
    "(act two)\n@",
    "```ron\n@\n```\n",
    "Try this, for a start:\n\n```\n// Mine\n@\n```\nHave fun!",
    "/* Mine */\nFinale\n@ // the end",
];

const FOREIGN: [(&str, &str); 10] = [
    ("fr.po", "# French\nmsgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=n>1;\"\n"),
    ("notes.txt", "Follow\nThe hat flies (with luck) to Ann, who bows.\nRemember that E = mc2.\n"),
    ("notes.md", "# Notes\n\nBuy more hats.\n"),
    ("cast.json", "{\n  \"cast\": \"Ann\"\n}\n"),
    ("show.yaml", "# Show\nseconds: 3\ncast:\n  - Ann\n"),
    ("tool.toml", "[package]\nname = \"tool\"\nversion = \"1\"\n"),
    ("cast.csv", "name,age\nAnn,30\n"),
    ("code.lua", "speed = 3\nlocal twice = speed * 2\n"),
    ("page.html", "<html lang=\"en\">\n</html>\n"),
    ("server.conf", "listen 80;\nroot /srv;\n"),
];

fn stage(thrower: &str, palette: &str) -> Game {
    let game = Game::new();
    game.write("stage.ron", STAGE).write("thrower", thrower).write("palette", palette);
    game
}

/// How fast `P` is thrown forward, and the warnings.
#[track_caller]
fn throw_with(thrower: &str) -> (f64, String) {
    let (trace, warnings) = play(&stage(thrower, ""), &["simulate", "stage.ron"]);
    (trace.one("throw")["vel"][0].as_f64().unwrap(), warnings)
}

#[test]
fn ron_under_a_title_a_remark_or_a_fence_is_read_as_it_is_without() {
    for wrapping in WRAPPINGS {
        let wrap = |ron: &str| wrapping.replace('@', ron);
        assert_eq!(shoot_with("moon", &wrap(SETTINGS)), (45.0 * 0.8, String::new()), "{wrapping}");
        assert_eq!(throw_with(&wrap(LOB)), (2.5, String::new()), "{wrapping}");

        let game = Game::new();
        game.write("config/bows.ron", wrap(r#"{"throwing:bow_steel": (strength: 2)}"#));
        assert_eq!(launch_speed(&game.simulate(&wrap(SHOT))), 19.0 * 2.0, "{wrapping}");
        game.write("lob", wrap(LOB)).trace(&["convert", "lob", "card.txt"]);
        assert_says(&game.read("card.txt"), &["Velocity,<2.5,0,1>"]);

        for (ron, kind) in [(SETTINGS, "a settings file"), (LOB, "a RON thrower"), (SHOT, "a scene")] {
            assert_says(&passed("file", &wrap(ron)).0, &[kind]);
        }
    }
}

#[test]
fn a_mistake_under_a_title_keeps_its_line() {
    for wrapping in WRAPPINGS {
        let above = wrapping.split('@').next().unwrap().lines().count();
        for (ron, cause) in [
            ("(\n    secnds: 1,\n)", "`seconds`"),
            ("(\n    seconds: 99999,\n)", "86400"),
            ("(\n    version: 7, rain: 1,\n)", "version 7"),
        ] {
            assert_says(&refused("show", &wrapping.replace('@', ron)), &[&format!("show:{}:", above + 2), cause]);
        }
    }
}

#[test]
fn what_may_be_a_value_outside_the_brackets_is_not_lost_in_silence() {
    assert_says(&passed("show.ron", "# Mine\nseconds: 3\n(hour: 4)").1, &["show.ron:2:", "passed over"]);
    assert_says(&refused("show.ron", "seconds: 3,\nprops: [\n(name: \"P\"),\n]"), &["show.ron:1:", "`(` and `)`"]);
    assert_says(&refused("show.ron", "```\n(hour: 4)\n```\n```\n(hour: 5)\n```"), &["show.ron:3:", "after the last"]);
    assert_says(&refused("moon", &format!("g = 1.6\n{SETTINGS}")), &["moon:2:", "key = value"]);
}

#[test]
fn a_card_or_a_conf_with_a_line_in_brackets_is_still_that() {
    for title in ["(the big lob)", "[Lob]", "{Lob}", "# Lob", "(lob)\n/* Motion"] {
        let card = format!("{title}\n{CARD}");
        assert_eq!(throw_with(&card), (2.5, String::new()), "{title}");
        assert_says(&passed("card", &card).0, &["*thrower notecard"]);
        assert_says(&passed("card", &format!("{title}\nMinAlpha,300")).0, &["*palette notecard"]);
    }
    for card in [format!("(act 1: the lob)\n{CARD}"), format!("{CARD}\n(note: slower)"), format!("(lob\n{CARD}")] {
        assert_eq!(throw_with(&card).0, 2.5, "{card}");
    }
    assert_eq!(shoot_with("server.ini", "[Bows]\nthrowing.velocity_factor = 45").0, 45.0 * 0.8);
}

#[test]
fn a_file_of_which_nothing_is_understood_is_refused_wherever_it_is_given() {
    for (name, text) in FOREIGN {
        assert_says(&refused(name, text), &[name]);
        let game = Game::new();
        game.write("shot.ron", SHOT).write(name, text);
        assert_says(&game.refusal(&["simulate", "shot.ron", "--settings", name]), &[name]);
        assert_says(&game.refusal(&["convert", name, "out.ron"]), &[name]);
        assert_says(&stage(text, "").refusal(&["simulate", "stage.ron"]), &["thrower"]);
        assert_says(&stage("", text).refusal(&["simulate", "stage.ron"]), &["palette"]);
    }
}

#[test]
fn a_file_of_one_kind_is_refused_as_another() {
    assert_says(&stage("MinAlpha,300", "").refusal(&["simulate", "stage.ron"]), &["thrower:1:", "`MinAlpha`"]);
    assert_says(&stage("", "(hide_seconds: 2)").refusal(&["simulate", "stage.ron"]), &["palette", "`fading`"]);
    assert_says(&stage(CARD, "").refusal(&["simulate", "stage.ron", "--settings", "thrower"]), &["thrower:1:"]);
    assert_says(&refused("card.txt", "Velocty,<1,2,3>"), &["card.txt:1:", "`Velocity`"]);
    refused("card.txt", "SetVelocity=on\nAutoReturn=3");
}

#[test]
fn a_conf_may_be_blank_or_hold_only_the_keys_of_mods() {
    for (name, text) in [
        ("minetest.conf", ""),
        ("minetest.conf", "\n# throwing.velocity_factor = 45\n"),
        ("minetest.conf.example", "# name =\n"),
        ("bows.txt", "bows.damage = 4\n"),
    ] {
        assert_eq!(passed(name, text), (format!("{name}: a settings file, no errors\n"), String::new()));
        let (speed, warnings) = shoot_with(name, text);
        assert!((speed - 19.0 * 0.8).abs() < 1e-3 && warnings.is_empty(), "{speed} {warnings}");
    }
    refused("notes.md", "# Notes\n");
}
