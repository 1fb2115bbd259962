//! However much mods keep, it is saved or it is refused in words, and what an older world kept is taken over.

use serde_json::json;

use super::{play_cleanly, play_with, visit, with_kit};
use crate::{game::Game, worlds::saves::moment_of_format_1};

const IN_WORLD: [&str; 4] = ["--world", "home", "--mods", "mods"];
const KEEP: &str = r#"seconds: 0.1, cues: [(0, Say("/keep"))]"#;
const TELL: &str = r#"seconds: 0.1, cues: [(0, Say("/tell"))]"#;

/// A mod with the commands `/keep` and `/tell`.
fn keeper(keep: &str, tell: &str) -> Game {
    with_kit(&format!(
        r#"local storage, pos, say = core.get_mod_storage(), vector.new(3, 1, -3), core.chat_send_all
        core.register_entity("kit:kite", {{
            get_staticdata = function(self) return self.tail end,
            on_activate = function(self, tail) self.tail = tail end,
        }})
        core.register_chatcommand("keep", {{func = function() {keep} end}})
        core.register_chatcommand("tell", {{func = function(name) {tell} end}})"#
    ))
}

#[test]
fn two_hundred_thousand_keys_outlast_an_autosave_and_reopening() {
    let game = keeper(
        r#"local function write(first)
            for index = first, first + 9999 do storage:set_string("key" .. index, "\255" .. index) end
        end
        for first = 1, 200000, 10000 do core.after(0, write, first) end
        core.after(5.5, storage.set_string, storage, "key7", "")"#,
        r#"local wrong = {}
        local function read(first)
            for index = first, first + 9999 do
                if storage:get("key" .. index) ~= "\255" .. index then wrong[#wrong + 1] = index end
            end
        end
        for first = 1, 200000, 10000 do core.after(0, read, first) end
        core.after(0, function() say(#storage:get_keys() .. " without " .. table.concat(wrong, " ")) end)"#,
    );
    visit(&game, r#"seconds: 6, cues: [(0, Say("/keep"))]"#);
    assert_eq!(visit(&game, TELL).said(), ["199999 without 7"]);
}

#[test]
fn a_write_past_the_limit_is_refused_in_words_and_what_was_stored_stays() {
    let game = keeper(
        r#"local mebibyte = ("a"):rep(2 ^ 20)
        for index = 1, 100 do storage:set_string(index, mebibyte) end"#,
        r#"say(#storage:get_keys() .. " " .. #storage:get_string("63"))
        storage:set_string("1", "")
        storage:set_string("64", storage:get_string("63"))"#,
    );
    game.write(
        "mods/other/init.lua",
        r#"local storage = core.get_mod_storage()
        core.after(0, core.chat_send_all, "other " .. #storage:get_string("last"))
        core.register_on_shutdown(function() storage:set_string("last", ("b"):rep(2 ^ 21)) end)"#,
    );
    let (_, warnings) = play_with(&game, KEEP, &IN_WORLD);
    let refusal = "kit/init.lua:7: this write would pass the limit of 67108864 bytes that a world keeps for mod kit";
    assert!(warnings.contains(refusal), "{warnings}");
    // The keys count too, so there is no room for a 64th value until one is removed.
    assert_eq!(visit(&game, TELL).said(), ["63 1048576", "other 2097152"]);
}

#[test]
fn a_refused_from_table_leaves_a_nodes_fields_and_lists_as_they_were() {
    let game = keeper(
        r#"local meta = core.get_meta(pos)
        meta:from_table({fields = {owner = "Ada"}, inventory = {tray = {"default:wood 3"}}})
        local fields, note = {}, ("a"):rep(2 ^ 20)
        for index = 1, 64 do fields[index] = note end
        local _, cause = pcall(meta.from_table, meta, {fields = fields})
        say(cause:match("keeps for %a+"))
        say(table.concat(meta:get_keys()) .. " " .. meta:get_inventory():get_stack("tray", 1):to_string())"#,
        "",
    );
    assert_eq!(play_cleanly(&game, KEEP).said(), ["keeps for nodes", "owner default:wood 3"]);
}

#[test]
fn an_entity_that_stops_giving_its_data_keeps_the_last_and_costs_no_other_its_own() {
    for (failure, warning, first_three) in [
        ("while true do end", "bad:moth keeps the data that it last gave", "dusty"),
        ("return ('a'):rep(2 ^ 10):rep(17 * 2 ^ 10)", "the limit of 67108864 bytes for one mod's entities", "aaaaa"),
    ] {
        let game = keeper(
            r#"for _ = 1, 4 do core.add_entity(pos, "bad:moth") end
            local kite = core.add_entity(pos, "kit:kite", "red"):get_luaentity()
            core.after(5.5, function() kite.tail, is_broken = "blue", true end)"#,
            "for _, entity in ipairs(core.luaentities) do say(entity.tail:sub(1, 5)) end",
        );
        let moth = format!(
            r#"local huge
            core.register_entity("bad:moth", {{
                on_activate = function(self, tail) self.tail = tail end,
                get_staticdata = function()
                    huge = huge or is_broken and (function() {failure} end)()
                    return huge or "dusty"
                end,
            }})"#
        );
        game.write("mods/bad/init.lua", moth);
        let (_, warnings) = play_with(&game, r#"seconds: 6, cues: [(0, Say("/keep"))]"#, &IN_WORLD);
        assert!(warnings.contains(warning), "{warnings}");
        assert_eq!(visit(&game, TELL).said(), [first_three, first_three, first_three, "dusty", "blue"]);
    }
}

/// As format 1 spells it. The node is at (3, 1, -3).
const FORMAT_1: &str = r#"return {
    ["entities"]={[1]={["hp"]=4,["name"]="kit:kite",["pos"]={["x"]=2,["y"]=140,["z"]=2},["staticdata"]="red",
        ["velocity"]={["x"]=0,["y"]=0,["z"]=0}}},
    ["kept"]={
        ["nodes"]={[140726751035395]={["fields"]={["beans"]="41"},["param2"]=3,
            ["lists"]={["tray"]={[1]="",[2]="default:wood 3",["width"]=2}}}},
        ["player"]={["fields"]={["rank"]="first"}},
        ["storage"]={["kit"]={["fields"]={["bytes"]="\000\255"}}},
        ["timers"]={[140726751035395]={["elapsed"]=2,["timeout"]=500}}}}"#;

#[test]
fn all_that_mods_kept_in_format_1_is_in_a_recording_and_stays_in_a_world() {
    let game = keeper(
        "",
        r#"local meta, timer = core.get_meta(pos), core.get_node_timer(pos)
        local tray = meta:get_inventory()
        say(tostring(storage:get("bytes") == "\0\255") .. " " .. core.get_player_by_name(name):get_meta():get("rank"))
        say(meta:get("beans") .. " " .. core.get_node(pos).param2 .. " " .. timer:get_timeout() .. " " .. math.floor(timer:get_elapsed()))
        say(tray:get_size("tray") .. " " .. tray:get_width("tray") .. " " .. tray:get_stack("tray", 2):to_string())
        for _, kite in pairs(core.luaentities) do say(kite.tail .. kite.object:get_hp() .. tostring(kite.object:get_pos())) end"#,
    );
    let told = ["true first", "41 3 500 2", "2 2 default:wood 3", "red4(2, 140, 2)"];
    game.write("old.moment", moment_of_format_1(&game, |state| state["baggage"] = json!(FORMAT_1)));
    assert_eq!(play_cleanly(&game, &format!(r#"start: "old.moment", {TELL}"#)).said(), told);

    // With no mods, the world is saved with the Lua source as it is.
    play_with(&game, r#"start: "old.moment", seconds: 0"#, &["--world", "home"]);
    for _ in 0..2 {
        assert_eq!(visit(&game, TELL).said(), told);
    }
}
