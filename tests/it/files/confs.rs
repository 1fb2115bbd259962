//! `minetest.conf`, and the files in which a mod describes itself.

use super::*;

/// The mod `kit` with these files, and three mods that it may need. Each says its name when the game starts.
fn mods(files: &[(&str, &str)]) -> Game {
    let game = Game::new();
    game.write("scene.ron", "(seconds: 0.1)");
    for name in ["kit", "x", "y", "z"] {
        game.write(&format!("mods/{name}/init.lua"), "core.after(0, core.chat_send_all, core.get_current_modname())");
    }
    for (name, text) in files {
        game.write(&format!("mods/kit/{name}"), text);
    }
    game
}

const WITH_MODS: [&str; 4] = ["simulate", "scene.ron", "--mods", "mods"];

#[test]
fn a_mods_needs_may_take_several_lines() {
    for file in [
        ("mod.conf", "depends = \"\"\"\nx,\n  y\n\"\"\"\noptional_depends = \"\"\"\nz, absent\n\"\"\"\n"),
        ("mod.conf", "depends = x, y, z\r\ndescription = \"\"\"\r\nname = other\r\ndepends = absent\r\n\"\"\"\r\n"),
        ("depends.txt", "# Needed\nx, y\n\nz?\nabsent?\n"),
    ] {
        let (trace, warnings) = play(&mods(&[file]), &WITH_MODS);
        assert_eq!((trace.said(), &*warnings), (vec!["x", "y", "z", "kit"], ""), "{file:?}");
    }
}

#[test]
fn a_text_in_a_minetest_conf_reaches_the_game_and_its_mods_whole() {
    let conf = "motd = \"\"\"\n  Hello\n# all\n\"\"\"\nthrowing.velocity_factor = \"\"\"\n45\n\"\"\"\n";
    assert_eq!(shoot_with("minetest.conf", conf), (45.0 * 0.8, String::new()));

    let code = r#"core.after(0, core.chat_send_all, "<" .. core.settings:get("motd"):gsub("\n", "|") .. ">")"#;
    let game = mods(&[("init.lua", code)]);
    game.write("minetest.conf", conf);
    let trace = game.trace(&[&WITH_MODS[..], &["--settings", "minetest.conf"]].concat());
    assert_eq!(trace.said()[0], "<  Hello|# all>");
}

#[test]
fn a_line_that_a_conf_cannot_read_is_a_warning_unless_it_is_meant_for_the_game() {
    assert_says(&passed("minetest.conf", "name = me\nmotd Hello").1, &["minetest.conf:2:", "passed over"]);
    for line in ["throwing.toolranks: no", "\"throwing.toolranks\" = false", "motd = \"\"\""] {
        assert_says(&refused("minetest.conf", &format!("name = me\n{line}\n")), &["minetest.conf:2:"]);
    }
}

#[test]
fn a_slip_in_what_a_mod_says_of_itself_is_a_warning_on_its_line() {
    for (name, text, cause) in [
        ("mod.conf", "name = kit\ndepends: x", "passed over"),
        ("mod.conf", "depends = absent\nDepends = x", "the last wins"),
        ("settingtypes.txt", "[Kit]\nkit.speed float 2", "passed over"),
        ("settingtypes.txt", "kit.a (A) int 1\nkit.a (A) int 2", "the last wins"),
    ] {
        let (trace, warnings) = play(&mods(&[(name, text)]), &WITH_MODS);
        assert!(trace.said().contains(&"kit"), "{warnings}");
        assert_says(&warnings, &[&format!("{name}:2:"), cause]);
    }
}

#[test]
fn a_mod_conf_that_cannot_be_understood_fails_check_though_the_mod_loads() {
    for text in ["name: kit\ndepends: x\n", "description = \"\"\"\nA kit\ndepends = x\n"] {
        let game = mods(&[("mod.conf", text)]);
        assert!(game.trace(&WITH_MODS).said().contains(&"kit"));
        for path in ["mods", "mods/kit/mod.conf"] {
            assert_says(&game.refusal(&["check", path]), &["mod.conf:1:"]);
        }
    }
}
