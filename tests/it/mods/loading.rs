//! Which mods load, in what order, and what `check` says of them.

use super::{archery, play, play_cleanly, with_kit};
use crate::game::Game;

const ROLL_CALL: &str = "core.after(0, core.chat_send_all, core.get_current_modname())";

#[test]
fn mods_of_a_modpack_load_after_what_they_depend_on() {
    let game = Game::new();
    game.write("mods/pack/modpack.conf", "").write("mods/pack/inner/modpack.txt", "");
    for (folder, file, text) in [
        ("a", "mod.conf", "depends = b, default\noptional_depends = absent"),
        ("pack/b", "depends.txt", "c?\r\nabsent?\r\n"),
        ("pack/inner/c-master", "mod.conf", "name = c"),
    ] {
        game.write(&format!("mods/{folder}/{file}"), text).write(&format!("mods/{folder}/init.lua"), ROLL_CALL);
    }
    assert_eq!(play_cleanly(&game, "seconds: 0.1").said(), ["c", "b", "a"]);
}

#[test]
fn a_mod_that_fails_leaves_nothing_behind_and_takes_its_dependants_with_it() {
    let game = with_kit(&format!("{ROLL_CALL} left = true core.register_craftitem('kit:bead', {{}})\nerror('no')"));
    game.write("mods/needy/depends.txt", "kit").write("mods/needy/init.lua", ROLL_CALL);
    game.write("mods/sound/depends.txt", "kit?").write(
        "mods/sound/init.lua",
        "core.after(0, core.chat_send_all, tostring(left or core.registered_items['kit:bead'] or core.get_modpath('kit')))",
    );
    let (trace, warnings) = play(&game, "seconds: 0.1");
    assert_eq!(trace.said(), ["nil"]);
    assert!(warnings.contains("kit/init.lua:2: no") && warnings.contains("needy"), "{warnings}");
}

#[test]
fn the_throwing_library_is_passed_over_with_a_note() {
    let game = with_kit(&archery("", ""));
    let (_, warnings) = play(game.write("mods/throwing/init.lua", "error('it ran')"), "seconds: 0");
    assert!(warnings.contains("passed over") && !warnings.contains("it ran"), "{warnings}");
}

#[test]
fn check_says_what_a_mod_registers_and_what_it_calls_in_vain() {
    let game = with_kit(&(archery("", "") + "local function later() minetest.get_voxel_manip() core.get_node() end"));
    let output = game.run(&["check", "mods"]);
    let said = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success());
    for line in ["bows: kit:bow\n", "arrows: kit:bolt\n", "not in this game: core.get_voxel_manip\n"] {
        assert!(said.contains(line), "{said}");
    }
    assert!(game.write("mods/kit/init.lua", "\nlocal = 1").refusal(&["check", "mods/kit"]).contains("kit/init.lua:2:"));
}
