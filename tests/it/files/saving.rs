//! A file as an editor, Windows or a web page leaves it reads as a clean one does.

use super::*;

const SCENE: &str = r#"// Zoë's show
(
    seconds: 1.0,
    player: (inventory: ["throwing:bow_steel", "throwing:arrow 9"]),
    props: [
        (name: "Café", shape: Ball(0.2), at: (3.0, 1.0, -3.0), thrower: "lob.ron", palette: "palette.txt"),
        (name: "Card", shape: Ball(0.2), at: (3.0, 1.0, 3.0), thrower: "card.txt"),
    ],
    cues: [(0.0, Use), (0.0, Say("Café%throw1")), (0.0, Say("Card%throw1"))],
)
"#;
/// Each of these changes the trace of the first.
const FILES: [(&str, &str); 7] = [
    ("scene.ron", SCENE),
    ("lob.ron", "(\n    velocity: (1.5, 0.0, -2.0),\n    on_collision: [Say(text: \"Olé\")],\n)\n"),
    ("card.txt", "SetVelocity,on\nVelocity, <1.5, 0, -2>\nCollisionPostActions1,on\nChatOnCollide,on,0,Voilà\nEND\n"),
    ("palette.txt", "InitialShowHide, Hide\nMinAlpha, 250\n"),
    ("config/bows.ron", "{\n    \"throwing:bow_steel\": (label: \"Été\", strength: 2.5),\n}\n"),
    ("settings.ron", "{\n    \"throwing.velocity_factor\": \"30.5\",\n}\n"),
    ("minetest.conf", "throwing.velocity_factor = 30.5\n# Café\nname = Zoë\n"),
];

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn ways_to_save(text: &str) -> [(&'static str, Vec<u8>); 10] {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    [
        ("a byte-order mark", marked.clone().into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines and trailing spaces", format!("\n{}", text.replace('\n', " \t\n\n")).into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(&windows, u16::to_le_bytes)),
        // It agrees with Unicode on these letters.
        ("Windows-1252", windows.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
        ("Ctrl-Z", format!("{windows}\u{1a}").into()),
    ]
}

/// The trace of the clean files, but for this one.
fn play_with(name: &str, contents: impl AsRef<[u8]>) -> Trace {
    let game = Game::new();
    FILES.iter().for_each(|(name, text)| _ = game.write(name, text));
    let settings = if name == "minetest.conf" { name } else { "settings.ron" };
    let output = game.write(name, contents).run(&["simulate", "scene.ron", "--settings", settings]);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{name}");
    Trace::parse(&String::from_utf8(output.stdout).unwrap())
}

fn clean() -> Trace {
    let trace = play_with("scene.ron", SCENE);
    assert_eq!((launch_speed(&trace), &trace.prop("Café")["alpha"][0]), (30.5 * 2.5, &0.25.into()));
    assert!(trace.said().contains(&"Olé") && trace.said().contains(&"Voilà"));
    trace
}

#[test]
fn every_kind_of_file_reads_the_same_in_any_encoding_and_with_any_line_ends() {
    let clean = clean();
    for (name, text) in FILES {
        for (way, bytes) in ways_to_save(text) {
            assert!(play_with(name, bytes) == clean, "{name} with {way}");
        }
    }
}

#[test]
fn a_translation_is_read_in_any_encoding_and_its_errors_keep_their_line() {
    let game = Game::new();
    for (way, bytes) in ways_to_save("# textdomain: overarm\nSettings=Réglages\n") {
        assert!(game.write("mine.fr.tr", bytes).run(&["check", "mine.fr.tr"]).status.success(), "{way}");
    }
    for (_, bytes) in ways_to_save("Settings=Réglages\nÉté\n") {
        assert_says(&game.write("mine.fr.tr", bytes).refusal(&["check", "mine.fr.tr"]), &["| Été"]);
    }
}

#[test]
fn no_break_spaces_and_curly_quotes_from_a_web_page_make_no_difference() {
    let clean = clean();
    for (name, text) in FILES {
        let pieces = text.split('"').enumerate().map(|(index, piece)| match index % 2 {
            0 => piece.replace(' ', "\u{a0}"),
            _ => format!("“{piece}”"),
        });
        assert!(play_with(name, pieces.collect::<String>()) == clean, "{name}");
    }
}

#[test]
fn a_card_with_a_title_odd_case_and_spare_marks_reads_as_a_clean_one() {
    let clean = clean();
    for (name, text) in [
        (
            "card.txt",
            "*thrower\n/* SetMatrix,on\nSETVELOCITY , ON,\nvelocity,<1.50,.0,-2>>\nBoomerang\nPostActionCollision,on
            chatoncollide,on,0,Voilà\nend\nNotes, for me",
        ),
        ("minetest.conf", "  Throwing.Velocity_Factor=30.50\nsecure.trusted_mods = a,b\n"),
        ("palette.txt", "*palette\ninitialshowhide,HIDE *** for now\nMinAlpha,250,\nEND"),
    ] {
        assert!(play_with(name, text) == clean, "{name}");
    }
}

#[test]
fn paths_may_hold_accents_and_spaces_and_are_relative_to_the_scene() {
    let game = Game::new();
    let scene = r#"(props: [(name: "P \"1\" \\", shape: Ball(1), at: (5, 5, 5), thrower: "mes cartes/été 1.txt")],
        seconds: 0.1, cues: [(0, Say("P \"1\" \\%throw1"))])"#;
    game.write("Mon théâtre/弓.ron", scene).write("Mon théâtre/mes cartes/été 1.txt", FILES[2].1);
    let trace = game.trace(&["simulate", "Mon théâtre/弓.ron"]);
    assert_eq!((&trace.one("throw")["prop"], &trace.one("throw")["vel"][0]), (&r#"P "1" \"#.into(), &1.5.into()));
}

#[test]
fn a_mistake_is_shown_on_its_line_with_a_caret_and_the_nearest_name() {
    for (name, text, hint) in [
        ("scene.ron", "(\n  secnds: 1,\n)", "`seconds`"),
        ("scene.ron", "(\n  player: (inventory: [\"throwing:arow\"]),\n)", "`throwing:arrow`"),
        ("scene.ron", "(\n  cues: [(0, Reprot)],\n)", "`Report`"),
        ("lob.ron", "(\n  velocty: (1, 2, 3),\n)", "`velocity`"),
        ("card.txt", "SetVelocity,on\nVelocty,<1,2,3>", "`Velocity`"),
        ("card.txt", "SetVelocity,on\nAutoReturn,2,5", "point"),
        ("palette.txt", "Alpha,900\nMinAlpa,1", "`MinAlpha`"),
        ("settings.ron", "{\n  \"throwing.toolrank\": true,\n}", "`throwing.toolranks`"),
        ("minetest.conf", "name = me\nthrowing.velocity_mode = simpel", "simple"),
        ("bows.ron", "{\n  \"my:bow\": (strenght: 2),\n}", "`strength`"),
    ] {
        let output = Game::new().write(name, text).run(&["check", name]);
        assert_says(&String::from_utf8_lossy(&output.stderr), &[&format!("{name}:2:"), "^", hint]);
    }
}

#[test]
fn what_is_missing_a_folder_or_not_text_is_refused_by_name() {
    let game = Game::new();
    game.write("folder/x", "").write("picture.ron", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").write("shot.ron", SHOT);
    for name in ["missing.ron", "folder", "picture.ron"] {
        for command in [&["simulate", name][..], &["check", name], &["convert", name, "out.ron"]] {
            assert_says(&game.refusal(command), &[name]);
        }
        assert_says(&game.refusal(&["simulate", "shot.ron", "--settings", name]), &[name]);
    }
}

#[test]
fn a_file_of_a_later_version_is_refused_as_that() {
    for text in ["(version: 99, seconds: 1, weather: Rain)", "(version: 99, velocity: (1, 0, 0), wobble: 2)"] {
        assert_says(&Game::new().write("new.ron", text).refusal(&["check", "new.ron"]), &["version 99"]);
    }
}
