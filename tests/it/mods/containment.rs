//! A broken mod stops only itself.

use super::{RANGE, archery, play, play_cleanly, with_kit};

/// The hit fails, the bolt comes back, the mod's other callbacks go on, and a warning says where it went wrong.
fn assert_contained(on_hit: &str) {
    let code = archery("", &format!("on_hit = function(self, pos, _, _, _, player)\n{on_hit} end"))
        + "core.after(0.5, core.chat_send_all, 'alive')";
    let (trace, warnings) = play(&with_kit(&code), &format!("seconds: 0.6, {RANGE}, cues: [(0, Use)]"));
    assert_eq!((trace.held("kit:bolt"), trace.said()), (5, vec!["alive"]), "{on_hit}");
    assert!(["kit/init.lua:1:", "kit/init.lua:2:"].iter().any(|it| warnings.contains(it)), "{on_hit}: {warnings}");
}

#[test]
fn errors_and_bad_values_fail_the_hit() {
    for on_hit in [
        "local nothing; nothing.x = 1",
        "error({})",
        "error(nil)",
        "core.set_node(pos, {name = 'no:such'})",
        "core.set_node({x = 0/0, y = 0, z = 0}, {name = 'air'})",
        "player:set_pos({x = 1/0, y = 0, z = 0})",
        "self.object:set_velocity({x = 0/0, y = 0, z = 0})",
        "core.add_entity({x = 0/0, y = 0, z = 0}, 'kit:bolt_entity')",
        "core.find_nodes_in_area(vector.new(-3e4, -3e4, -3e4), vector.new(3e4, 3e4, 3e4), 'air')",
        "os.exit(3)",
    ] {
        assert_contained(on_hit);
    }
}

#[test]
fn endless_work_is_stopped() {
    for on_hit in [
        "while true do end",
        "while true do pcall(function() while true do end end) end",
        "while true do xpcall(function() while true do end end, function() while true do end end) end",
        "coroutine.wrap(function() while true do end end)()",
        "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
        "('a'):rep(99):find(('a*'):rep(20) .. 'b')",
        "table.insert({}, -2 ^ 31, 1)",
        "while true do core.add_entity(pos, 'kit:bolt_entity'):remove() end",
    ] {
        assert_contained(&format!("do {on_hit} end"));
    }
}

#[test]
fn runaway_memory_and_recursion_are_stopped() {
    for on_hit in [
        "local text = 'a' while true do text = text .. text end",
        "local function down() return 1 + down() end down()",
        "local function down() string.gsub('a', '.', down) end down()",
        "local deep = {} for _ = 1, 1e5 do deep = {deep} end core.serialize(deep)",
    ] {
        assert_contained(on_hit);
    }
}

#[test]
fn a_step_that_never_ends_is_given_up() {
    let code = "core.register_globalstep(function() while true do end end) core.after(9, core.chat_send_all, 'alive')";
    assert_eq!(play(&with_kit(code), "seconds: 10").0.said(), ["alive"]);
}

#[test]
fn a_mod_reads_only_in_mods_folders_and_writes_nowhere() {
    let game = with_kit(
        r#"local folder = core.get_modpath("kit")
        core.after(0, function()
            for _, path in ipairs({"/notes.lua", "/../../private.lua", "/link.lua", ""}) do
                core.chat_send_all(tostring(io.open(folder .. path) ~= nil) .. " " .. tostring(loadfile(folder .. path) ~= nil))
            end
            core.chat_send_all(tostring(io.open(folder .. "/notes.lua", "w") or loadstring("\27Lua") or package or io.popen))
        end)"#,
    );
    game.write("private.lua", "return 1").write("mods/kit/notes.lua", "return 2");
    #[cfg(unix)]
    std::os::unix::fs::symlink(game.path("private.lua"), game.path("mods/kit/link.lua")).unwrap();
    let (trace, warnings) = play(&game, "seconds: 0.1");
    assert_eq!(trace.said(), ["true true", "false false", "false false", "false false", "nil"]);
    assert!(warnings.contains("kit/init.lua:6: a mod cannot write files"), "{warnings}");
    assert_eq!(game.read("mods/kit/notes.lua"), "return 2");
}

#[test]
fn numbers_out_of_range_in_a_definition_are_held_to_the_limits() {
    let code = archery("strength = 1/0, uses = -1, delay = 0/0, cooldown = -5", "mass = 0, stack_max = 1e99");
    let trace = play_cleanly(&with_kit(&code), &format!("seconds: 0.5, {RANGE}, cues: [(0, Use)]"));
    assert_eq!(trace.one("hit")["block"], "default:stone");
}

#[test]
fn calls_that_multiply_are_dropped_and_others_are_kept() {
    let code = "local function twice() core.after(0, twice) core.after(0, twice) end twice()
        core.after(1, core.chat_send_all, 'alive')";
    let (trace, warnings) = play(&with_kit(code), "seconds: 1.1");
    assert_eq!(trace.said(), ["alive"]);
    assert!(warnings.contains("kit/init.lua:1: more calls are waiting"), "{warnings}");
}

#[test]
fn memory_that_a_stopped_callback_holds_leaves_room_for_the_rest() {
    let code = "local chain core.register_globalstep(function() while true do chain = {chain} end end)
        core.after(0.5, core.chat_send_all, 'alive')";
    assert_eq!(play(&with_kit(code), "seconds: 1").0.said(), ["alive"]);
}

#[test]
fn an_entity_that_multiplies_is_removed_and_others_are_kept() {
    let code = "local function breed(self) core.add_entity(self.object:get_pos(), self.name) end
        core.register_entity('kit:weed', {on_step = breed})
        core.register_entity('kit:rock', {})
        core.after(0, core.add_entity, vector.new(50, 9, 0), 'kit:weed')
        core.after(0, core.add_entity, vector.new(50, 9, 0), 'kit:rock')
        core.after(0.5, function() core.chat_send_all(#core.get_objects_inside_radius(vector.new(50, 9, 0), 1)) end)";
    let (trace, warnings) = play(&with_kit(code), "seconds: 0.6");
    assert_eq!(trace.said(), ["1"]);
    assert!(warnings.contains("kit:weed multiplies without end"), "{warnings}");
}
