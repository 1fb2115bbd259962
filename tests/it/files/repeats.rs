//! What a file gives twice is last-wins, with one warning on the later line.

use super::*;

#[track_caller]
fn assert_warns_once(warnings: &str, place: &str) {
    assert_says(warnings, &[place]);
    assert_eq!(warnings.matches("the last wins").count(), 1, "{warnings}");
}

#[test]
fn of_a_setting_in_any_two_spellings_the_last_wins() {
    let (lower, upper) = ("throwing.velocity_factor", "THROWING.Velocity_Factor");
    for (first, last) in [(lower, lower), (lower, upper), (upper, lower)] {
        let ron = format!("{{\"{first}\": 10,\n\"{last}\": 45}}");
        for (name, text) in [("moon.ron", &ron), ("moon.conf", &format!("{first} = 10\n{last} = 45"))] {
            let (speed, warnings) = shoot_with(name, text);
            assert_eq!(speed, 45.0 * 0.8, "{text}");
            assert_warns_once(&warnings, &format!("{name}:2:"));
        }
        let game = Game::new();
        game.write("shot.ron", SHOT.replace("seconds", &format!("settings: {ron}, seconds")));
        let (trace, warnings) = play(&game, &["simulate", "shot.ron"]);
        assert_eq!(launch_speed(&trace), 45.0 * 0.8, "{ron}");
        assert_warns_once(&warnings, "shot.ron:2:");
    }
}

#[test]
fn of_two_bows_of_one_name_the_last_wins_and_is_the_one_that_is_checked() {
    let bows = |last: &str| format!("{{\"throwing:bow_steel\": (strength: 2),\n\"throwing:bow_steel\": ({last})}}");
    let game = Game::new();
    game.write("shot.ron", SHOT).write("config/bows.ron", bows("strength: 3"));
    let (trace, warnings) = play(&game, &["simulate", "shot.ron"]);
    assert_eq!(launch_speed(&trace), 19.0 * 3.0);
    assert_warns_once(&warnings, "bows.ron:2:");
    assert!(!refused("bows.ron", &bows("strength: 1e30")).contains("bows.ron:1:"));
}

#[test]
fn a_repeat_in_any_other_file_is_pointed_out() {
    let recipe = r#"(makes: "default:stick", rows: [["default:dirt"]]),"#;
    for (name, text) in [
        ("card.txt", "Ricochet,off\nrichochet,off"),
        ("palette.txt", "MinAlpha,100\nmin alpha,200"),
        ("minetest.conf", "arrow_teleport_in_protected = no\nthrowing.allow_teleport_in_protected = yes"),
        ("minetest.conf", "bows.damage = 1\nbows.damage = 2"),
        ("moon.ron", "{\"mod.bows.damage\": 1,\n\"mod.bows.damage\": 2}"),
        ("items.ron", "{\"my:pick\": (digs: {\"cracky\": 1,\n\"cracky\": 2}), \"my:axe\": (digs: {\"cracky\": 1})}"),
        ("recipes.ron", format!("[{recipe}\n{recipe}]").as_str()),
        ("mine.fr.tr", "Stone=Caillou\nStone=Pierre"),
    ] {
        assert_warns_once(&passed(name, text).1, &format!("{name}:2:"));
    }
}
