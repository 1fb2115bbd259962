//! Names, chat, and what a scene may say of its players.

use super::*;

#[test]
fn talk_is_by_its_speaker_and_an_answer_is_to_the_asker() {
    let cues = r#"(0, As("Ada", Say("hello"))), (0, As("ada", Say("/giveme default:sand 3"))),
        (0, As("Ada", Say("/protect ~,~,~ ~1,~1,~1"))), (0, As("Ada", Say("/creative on"))), (0, Fly(true))"#;
    let trace = play(["", ""], &format!("seconds: 0.1, cues: [{cues}]"));
    assert_eq!(pairs(&trace, "say", ["by", "text"]), [["Ada", "hello"]]);
    let answers = [
        ["Ada", "You get 3 × Sand."],
        ["Ada", "Area 1 is protected for Ada."],
        ["Ada", "You are in creative mode."],
        ["player", "That needs creative mode: say /creative on."],
    ];
    assert_eq!(pairs(&trace, "chat", ["to", "text"]), answers);
    assert_eq!(["player", "Ada"].map(|name| trace.held_by(name, "default:sand")), [0, 3]);
}

#[test]
fn a_name_that_is_no_players_is_answered_in_chat_and_nothing_is_done() {
    let rest = r#"seconds: 0.1, dummies: [(name: "Robin", at: (0, 0.5, 4))],
        cues: [(0, As("Adda", Use)), (0, As("Robin", Use)), (0, Remove("Ada"))]"#;
    let trace = play([BOW, BOW], rest);
    let answers =
        ["there is no player `Adda`; did you mean `Ada`?", "there is no player `Robin`", "That is the player's name."];
    assert_eq!(trace.said(), answers);
    assert!(trace.all("launch").is_empty() && trace.end()["players"]["Ada"].is_object());
}

#[test]
fn a_scene_that_gets_its_players_wrong_is_refused_with_the_line() {
    let crowd = (0..1001).map(|number| format!(r#"(name: "P{number}"),"#)).collect::<String>();
    for (wrong, cause) in [
        (r#"players: [(at: (1, 1, 1))]"#, "a name cannot be empty"),
        (r#"players: [(name: "player")]"#, "already called `player`"),
        (r#"players: [(name: "A")], dummies: [(name: "A", at: (0, 0, 0))]"#, "already called `A`"),
        (r#"players: [(name: "A", inventory: ["default:snad"])]"#, "did you mean `default:sand`"),
        (r#"players: [(name: "A", look: (0, 0, 0))]"#, "direction"),
        (r#"player: (name: "Ada")"#, "under `players`"),
        (r#"cues: [(0, As("A", As("B", Use)))]"#, "inside another"),
        (r#"cues: [(0, As("A", Select(99)))]"#, "1 to 8"),
        ("cues: [(0, Survey(from: (0, 0, 0), to: (999, 999, 999)))]", "limit of 2000000"),
        (&format!("players: [{crowd}]"), "limit of 1000"),
    ] {
        let message = Game::new().write("scene.ron", format!("(\n{wrong}\n)")).refusal(&["simulate", "scene.ron"]);
        assert!(message.contains(cause) && message.contains("scene.ron:2"), "{message}");
    }
}

#[test]
fn a_challenge_is_won_by_any_player_and_lost_by_anyones_cheating() {
    let challenge = r#"seconds: 1, dummies: [(name: "Robin", at: (5, 0.5, 0))],
        challenge: (title: "T", goals: [Hit("Robin")], stars: (1, 2))"#;
    assert_eq!(play(["", BOW], &format!(r#"{challenge}, cues: [(0, As("Ada", Use))]"#)).one("won")["stars"], 3);
    play(["", BOW], &format!(r#"{challenge}, cues: [(0, As("Ada", Rebuild))]"#)).one("lost");
}
