//! What mods keep is saved with the world, and waits there while they are not loaded.

use super::{archery, play_with, visit, with_kit};
use crate::game::Game;

fn visit_without_the_mod(game: &Game) {
    play_with(game, "seconds: 3", &["--world", "home"]);
    play_with(game.write("other/init.lua", ""), "seconds: 3", &["--world", "home", "--mods", "other"]);
}

const KEEPER: &str = r#"local storage, pos, say = core.get_mod_storage(), vector.new(3, 1, 0), core.chat_send_all
    core.register_node("kit:clock", {on_timer = function(_, elapsed) say("rang after " .. math.round(elapsed)) end})
    core.register_entity("kit:kite", {
        get_staticdata = function(self) return self.tail end,
        on_activate = function(self, tail) self.tail = tail end,
    })
    core.register_entity("kit:spark", {initial_properties = {static_save = false}})
    core.register_on_shutdown(function() storage:set_int("visits", storage:get_int("visits") + 1) end)
    core.register_chatcommand("keep", {func = function(name)
        local player = core.get_player_by_name(name)
        storage:set_string("bytes", "\0\255\"\n")
        player:get_meta():set_float("luck", 0.25)
        core.set_node(pos, {name = "kit:clock", param2 = 2})
        core.get_meta(pos):from_table({fields = {owner = "Ada"}, inventory = {tray = {"default:wood 3"}}})
        core.get_node_timer(pos):start(2)
        core.add_entity(vector.new(0, 9, 0), "kit:kite", "red"):set_velocity(vector.new(4, 0, 0))
        core.add_entity(vector.new(0, 9, 0), "kit:spark")
        local stack = ItemStack("default:stick")
        stack:get_meta():set_int("notches", 7)
        player:set_wielded_item(stack)
    end})
    core.register_chatcommand("tell", {func = function(name)
        local player, meta = core.get_player_by_name(name), core.get_meta(pos)
        say(storage:get_int("visits") .. " " .. tostring(storage:get("bytes") == "\0\255\"\n"))
        say(player:get_meta():get_float("luck") .. " " .. player:get_wielded_item():get_meta():get_int("notches"))
        say(meta:get("owner") .. " " .. meta:get_inventory():get_stack("tray", 1):to_string() .. " " .. core.get_node(pos).param2)
        for _, entity in pairs(core.luaentities) do say(entity.tail .. tostring(entity.object:get_pos():round())) end
    end})"#;

#[test]
fn storage_metadata_timers_and_entities_outlast_a_save_and_the_mods_absence() {
    for is_interrupted in [false, true] {
        let game = with_kit(KEEPER);
        visit(&game, r#"seconds: 1, cues: [(0, Say("/keep"))]"#);
        if is_interrupted {
            visit_without_the_mod(&game);
        }
        assert_eq!(
            visit(&game, r#"seconds: 1.2, cues: [(0, Say("/tell"))]"#).said(),
            ["1 true", "0.25 7", "Ada default:wood 3 2", "red(4, 9, 0)", "rang after 2"]
        );
    }
}

/// A world in which a bolt is in the air with three planks.
fn saved_in_flight() -> Game {
    let game = with_kit(&archery(
        "",
        r#"on_throw = function(self, _, thrower, _, _, data)
            data.cargo = thrower:get_inventory():remove_item("main", "default:wood 3")
        end,
        on_hit = function(self, _, last_pos, _, _, _, data) core.add_item(last_pos, data.cargo) end,
        on_hit_fails = function(self, _, thrower, data) thrower:get_inventory():add_item("main", data.cargo) end"#,
    ));
    let fields = r#"seconds: 0.2, player: (inventory: ["kit:bow", "kit:bolt 5", "default:wood 3"]), cues: [(0, Use)]"#;
    assert_eq!(visit(&game, fields).held("default:wood"), 0);
    game
}

#[test]
fn an_arrow_saved_in_flight_lands_with_its_data() {
    let trace = visit(&saved_in_flight(), "seconds: 1");
    assert_eq!((trace.dropped("default:wood"), trace.held("kit:bolt"), trace.dropped("kit:bolt")), (3, 4, 0));
}

#[test]
fn an_arrow_that_lands_without_its_mod_fails_when_the_mod_is_back() {
    let game = saved_in_flight();
    visit_without_the_mod(&game);
    let trace = visit(&game, "seconds: 1");
    assert_eq!((trace.held("default:wood"), trace.held("kit:bolt") + trace.dropped("kit:bolt")), (3, 5));
}

#[test]
fn an_entity_that_cannot_be_saved_spoils_nothing_else() {
    let code = archery("", "on_throw = function(self) for _ = 1, 1e5 do self.deep = {self.deep} end end")
        + "local storage = core.get_mod_storage()
        storage:set_int('visits', storage:get_int('visits') + 1)
        core.after(0, core.chat_send_all, storage:get('visits'))
        core.serialize = nil";
    let (game, flags) = (with_kit(&code), ["--world", "home", "--mods", "mods"]);
    play_with(&game, r#"seconds: 0.1, player: (inventory: ["kit:bow", "kit:bolt"]), cues: [(0, Use)]"#, &flags);
    assert_eq!(play_with(&game, "seconds: 1", &flags).0.said(), ["2"]);
}
