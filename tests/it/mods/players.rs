//! Mods see every player, and get the right one in every callback.

use serde_json::Value;

use super::{DEBIANS, archery, play_cleanly, play_with, visit, with_kit};
use crate::game::{Game, Trace, assert_near, number};

/// Ada faces `player` from six metres.
fn ada(inventory: &str) -> String {
    format!(r#"players: [(name: "Ada", at: (6, 0.5, 0), look: (-1, 0, 0), inventory: [{inventory}])]"#)
}

/// A mod with the command `/try`, which knows who said it as `name` and `me`.
fn with_command(body: &str) -> Game {
    with_kit(&format!(
        r#"local say, player = core.chat_send_all, core.get_player_by_name
        core.register_chatcommand("try", {{func = function(name, text) local me = player(name) {body} end}})"#
    ))
}

fn state<'a>(trace: &'a Trace, name: &str) -> &'a Value {
    &trace.end()["players"][name]
}

#[test]
fn every_player_joins_as_a_real_player_and_leaves_at_the_end() {
    let game = with_kit(
        r#"core.register_on_joinplayer(function(player)
            local name = player:get_player_name()
            assert(player:is_player() and core.is_player(player) and core.player_exists(name))
            assert(core.get_player_by_name(name) == player and core.get_objects_inside_radius(player:get_pos(), 1)[1] == player)
            assert(core.get_player_by_name("singleplayer") == core.get_player_by_name("player"))
            assert(not core.get_player_by_name("Robin") and not core.is_singleplayer())
            core.chat_send_all(name .. " " .. #core.get_connected_players() .. " " .. player:get_meta():get_int("left"))
        end)
        core.register_on_newplayer(function(player) core.chat_send_all("new " .. player:get_player_name()) end)
        core.register_on_leaveplayer(function(player) player:get_meta():set_int("left", player:get_pos().x + 1) end)"#,
    );
    let fields = format!(r#"seconds: 0.1, {}, dummies: [(name: "Robin", at: (0, 0.5, 5))]"#, ada(""));
    assert_eq!(visit(&game, &fields).said(), ["new player", "player 2 0", "new Ada", "Ada 2 0"]);
    assert_eq!(visit(&game, "seconds: 0.1").said(), ["player 2 1", "Ada 2 7"]);
}

#[test]
fn an_arrows_callbacks_get_whoever_shot_it() {
    let game = with_kit(&archery(
        "allow_shot = function(player, _, _, is_last) return is_last or player:get_player_name() == 'Ada' end",
        r#"on_throw = function(self, _, thrower) core.chat_send_all(self.player .. " " .. thrower:get_player_name()) end,
        on_hit = function(_, _, _, _, object, hitter)
            core.chat_send_all(hitter:get_player_name() .. " hits " .. object:get_player_name())
            return not object:is_player()
        end,
        on_hit_fails = function(_, _, thrower) core.chat_send_all(thrower:get_player_name() .. " fails") end"#,
    ));
    let kit = r#""kit:bow", "kit:bolt 5""#;
    let cues = r#"cues: [(0, Use), (0, As("Ada", Use))]"#;
    let trace = play_cleanly(&game, &format!("seconds: 1, player: (inventory: [{kit}]), {}, {cues}", ada(kit)));
    assert_eq!(trace.said(), ["Ada Ada", "Ada hits player", "Ada fails"]);
    assert_eq!(state(&trace, "Ada")["inventory"][1], "kit:bolt 5");
}

#[test]
fn an_arrow_saved_in_flight_still_knows_its_shooter() {
    let on_hit = r#"on_hit = function(self, _, _, _, _, hitter)
        core.chat_send_all(self.player .. " " .. hitter:get_player_name())
    end"#;
    let game = with_kit(&archery("", on_hit));
    let cues = r#"cues: [(0, As("Ada", Look((1, 0, 0)))), (0, As("Ada", Use))]"#;
    let before = visit(&game, &format!("seconds: 0.2, {}, {cues}", ada(r#""kit:bow", "kit:bolt""#)));
    assert_eq!(before.said(), [""; 0]);
    assert_eq!(visit(&game, "seconds: 1").said(), ["Ada Ada"]);
}

#[test]
fn each_has_an_inventory_and_lists_of_their_own_which_a_world_keeps() {
    let game = with_command(
        r#"local inventory = core.get_inventory({type = "player", name = name})
        if text ~= "" then
            inventory:set_list("pouch", {text})
            me:set_wielded_item(text)
        end
        say(me:get_inventory():get_stack("pouch", 1):to_string() .. ", " .. inventory:get_stack("main", 1):to_string())"#,
    );
    let cues = r#"cues: [(0, Say("/try default:wood 2")), (0, As("Ada", Say("/try default:stick 3")))]"#;
    visit(&game, &format!("seconds: 0.1, {}, {cues}", ada("")));
    let trace = visit(&game, r#"seconds: 0.1, cues: [(0, Say("/try")), (0, As("Ada", Say("/try")))]"#);
    assert_eq!(trace.said(), ["default:wood 2, default:wood 2", "default:stick 3, default:stick 3"]);
}

#[test]
fn an_item_is_used_by_whoever_holds_it_on_what_they_point_at() {
    let game = with_kit(
        r#"core.register_craftitem("kit:wand", {range = 9, on_use = function(stack, user, thing)
            core.chat_send_all(user:get_player_name() .. " at " .. thing.ref:get_player_name())
            stack:take_item()
            return stack
        end})"#,
    );
    let players = format!(r#"player: (inventory: ["kit:wand 9"]), {}"#, ada(r#""kit:wand 4""#));
    let trace = play_cleanly(&game, &format!(r#"seconds: 0.1, {players}, cues: [(0, As("Ada", Use))]"#));
    assert_eq!(trace.said(), ["Ada at player"]);
    assert_eq!(["player", "Ada"].map(|name| &state(&trace, name)["inventory"][0]), ["kit:wand 9", "kit:wand 3"]);
}

#[test]
fn controls_and_physics_overrides_are_each_players_own() {
    let game = with_kit(
        r#"core.register_globalstep(function()
            for _, player in ipairs(core.get_connected_players()) do
                player:set_physics_override({speed = player:get_player_control().place and 0 or 1})
            end
        end)"#,
    );
    let cues = r#"cues: [(0, As("Ada", HoldPlace(true))), (0.1, As("Ada", Walk(1, 0))), (0.1, Walk(-1, 0))]"#;
    let trace = play_cleanly(&game, &format!("seconds: 1, {}, {cues}", ada("")));
    assert_near(&state(&trace, "Ada")["pos"], [6.0, 0.5, 0.0], 0.01);
    assert!(number(&state(&trace, "player")["pos"][0]) < -3.0);
}

#[test]
fn the_hud_the_field_of_view_the_mode_and_privileges_are_each_players_own() {
    let game = with_command(
        r#"local id = me:hud_add({text = "hello"})
        me:set_fov(30)
        local privileges = core.get_player_privs(name)
        privileges.fly = nil
        core.set_player_privs(name, privileges)
        for _, each in ipairs(core.get_connected_players()) do
            local is_creative = core.is_creative_enabled(each:get_player_name())
            local may_fly = core.check_player_privs(each, "fly")
            say(("%s %s %s %s"):format(tostring(each:hud_get(id) ~= nil), each:get_fov(), tostring(is_creative), tostring(may_fly)))
        end"#,
    );
    let cues = r#"cues: [(0, As("Ada", Say("/creative on"))), (0, As("Ada", Say("/try")))]"#;
    let trace = play_cleanly(&game, &format!("seconds: 0.1, {}, {cues}", ada("")));
    assert_eq!(trace.said()[1..], ["false 0 false true", "true 30 true false"]);
}

#[test]
fn a_line_for_one_player_and_a_commands_answer_say_whom_they_are_for() {
    let game = with_command(
        r#"for _, other in ipairs({"singleplayer", "Nobody"}) do core.chat_send_player(other, "psst") end
        say("all")
        return true, name"#,
    );
    let trace = play_cleanly(&game, &format!(r#"seconds: 0.1, {}, cues: [(0, As("Ada", Say("/try")))]"#, ada("")));
    let listeners: Vec<_> = trace.all("chat").iter().map(|chat| chat["to"].as_str()).collect();
    assert_eq!(trace.said(), ["psst", "all", "Ada"]);
    assert_eq!(listeners, [Some("player"), None, Some("Ada")]);
}

#[test]
fn a_punch_is_by_its_puncher_and_needs_pvp() {
    let game = with_command(
        r#"core.register_on_punchplayer(function(hurt, by) say(by:get_player_name() .. " hits " .. hurt:get_player_name()) end)
        core.register_on_dieplayer(function(dead) say(dead:get_player_name() .. " dies") end)
        say(core.settings:get("enable_pvp"))
        player("Ada"):punch(me, 1, {full_punch_interval = 1, damage_groups = {fleshy = 20}})"#,
    );
    let fields = format!(r#"seconds: 0.1, {}, cues: [(0, Say("/try"))]"#, ada(""));
    let trace = play_cleanly(&game, &fields);
    assert_eq!(trace.said()[..3], ["true", "player hits Ada", "Ada dies"]);
    assert_eq!(["target", "by"].map(|field| &trace.one("damage")[field]), ["Ada", "player"]);

    let (peaceful, _) = play_with(&game, &fields, &["--mods", "mods", "--set", "overarm.pvp=false"]);
    assert_eq!((peaceful.said(), peaceful.all("damage").len()), (vec!["false"], 0));
}

#[test]
fn an_area_is_open_to_its_owners_arrows_even_when_the_mod_names_no_digger() {
    let kit = r#""throwing:bow_diamond", "throwing:arrow_dig 2""#;
    let fields = format!(
        r#"seconds: 1, player: (inventory: [{kit}]), {}, cues: [(0, Use), (0.5, As("Ada", Use))],
        fill: [(from: (3, 1, -3), to: (3, 5, 3), block: "default:stone")],
        protect: [(from: (3, 1, -3), to: (3, 5, 3), owner: "Ada")]"#,
        ada(kit)
    );
    let (trace, warnings) = play_with(&Game::new(), &fields, &["--mods", DEBIANS]);
    assert_eq!(warnings, "");
    assert!(number(&trace.one("block")["t"]) > 0.5);
    let arrows_left = ["player", "Ada"].map(|name| &state(&trace, name)["inventory"][1]);
    assert_eq!(arrows_left, ["throwing:arrow_dig 2", "throwing:arrow_dig"]);
}

#[test]
fn a_guest_needs_the_privileges_that_a_mods_command_asks_for() {
    let game = with_kit(
        r#"core.register_chatcommand("try", {privs = {give = true}, func = function(_, text) core.chat_send_all(text) end})"#,
    );
    let guest = |privilege| format!(r#"Guest(is_admin: false, privileges: ["{privilege}"])"#);
    let cues =
        format!(r#"(0, {}), (0.1, Say("/try one")), (0.2, {}), (0.3, Say("/try two"))"#, guest("shout"), guest("give"));
    let trace = play_cleanly(&game, &format!("seconds: 0.5, cues: [{cues}]"));
    assert!(!trace.said().contains(&"one") && trace.said().contains(&"two"), "{:?}", trace.said());
}
